import { type Ranges, rangesOf } from '../finite/values.js';

/** What a numeric argument can be. */
export type Numeric = Expr | number;

/** `finite` values need not be whole, but follow from the Booleans and integers alone. */
export type Sort = 'integer' | 'finite' | 'real';

export type Relation = 'le' | 'lt' | 'eq' | 'ne';

export interface VariableNode {
  kind: 'variable';
  /** The model that it belongs to, and its place there. */
  owner: object;
  index: number;
  name: string;
  domain: Ranges;
}

export interface TaskNode {
  start: Expr;
  duration: Expr;
  demand: Expr;
  present: Formula;
}

export type Node =
  | VariableNode
  | { kind: 'sum'; items: readonly Expr[]; weights: readonly number[]; constant: number }
  | { kind: 'product' | 'div' | 'mod' | 'pow'; left: Expr; right: Expr }
  | { kind: 'max'; items: readonly Expr[] }
  | { kind: 'element'; items: readonly Expr[]; index: Expr }
  /** Compares `difference` with zero. */
  | { kind: 'compare'; relation: Relation; difference: Expr }
  | { kind: 'member'; item: Expr; ranges: Ranges }
  | { kind: 'not'; item: Formula }
  | { kind: 'and' | 'or' | 'iff'; items: readonly Formula[] }
  | { kind: 'allDifferent' | 'circuit'; items: readonly Expr[] }
  | { kind: 'table'; items: readonly Expr[]; rows: readonly (readonly number[])[] }
  | { kind: 'cumulative' | 'noOverlap'; tasks: readonly TaskNode[]; capacity: Expr };

/** A number that depends on a model's variables. Expressions are immutable, and can be shared. */
export class Expr {
  /** @internal */
  readonly node: Node;
  /** @internal */
  readonly sort: Sort;

  /** @internal */
  constructor(node: Node, sort: Sort) {
    this.node = node;
    this.sort = sort;
  }

  plus(other: Numeric): Expr {
    return sum([this, other]);
  }

  minus(other: Numeric): Expr {
    return sum([this, other], [1, -1]);
  }

  neg(): Expr {
    return sum([this], [-1]);
  }

  /** At most one of the factors may depend on a real variable. */
  times(other: Numeric): Expr {
    const right = expression(other);
    for (const [factor, rest] of [
      [right, this],
      [this, right],
    ]) {
      const value = constantOf(factor);
      if (value !== undefined) return sum([rest], [value]);
    }
    if (this.sort === 'real' && right.sort === 'real') throw new TypeError('A product of two reals is not supported');
    return new Expr({ kind: 'product', left: this, right }, sortOf([this, right]) === 'integer' ? 'integer' : 'real');
  }

  /** Integer division, towards zero. A comparison that divides by zero is false. */
  div(other: Numeric): Expr {
    return new Expr({ kind: 'div', left: integer(this, 'div'), right: integer(other, 'div') }, 'integer');
  }

  /** The remainder of `div`, which has the sign of the dividend. */
  mod(other: Numeric): Expr {
    return new Expr({ kind: 'mod', left: integer(this, 'mod'), right: integer(other, 'mod') }, 'integer');
  }

  /** An integer power. With a negative exponent it is `1 div` the power, and so undefined for 0. */
  pow(exponent: Numeric): Expr {
    return new Expr({ kind: 'pow', left: integer(this, 'pow'), right: integer(exponent, 'pow') }, 'integer');
  }

  abs(): Expr {
    return max([this, this.neg(), 0]);
  }

  eq(other: Numeric): Formula {
    return compare('eq', this, other);
  }

  ne(other: Numeric): Formula {
    return compare('ne', this, other);
  }

  le(other: Numeric): Formula {
    return compare('le', this, other);
  }

  lt(other: Numeric): Formula {
    return compare('lt', this, other);
  }

  ge(other: Numeric): Formula {
    return compare('le', other, this);
  }

  gt(other: Numeric): Formula {
    return compare('lt', other, this);
  }

  /** The value is one of these integers. */
  in(values: Iterable<number>): Formula {
    const ranges = rangesOf(Array.from(values, (value) => wholeNumber(value, 'A member of a set')));
    return new Formula({ kind: 'member', item: integer(this, 'in'), ranges });
  }
}

/** A statement about a model's variables. As a number it is 1 if true and 0 if false. */
export class Formula extends Expr {
  /** @internal */
  constructor(node: Node) {
    super(node, 'integer');
  }

  not(): Formula {
    return this.node.kind === 'not' ? this.node.item : new Formula({ kind: 'not', item: this });
  }

  and(other: Formula | boolean): Formula {
    return all([this, other]);
  }

  or(other: Formula | boolean): Formula {
    return any([this, other]);
  }

  implies(other: Formula | boolean): Formula {
    return any([this.not(), other]);
  }

  iff(other: Formula | boolean): Formula {
    return new Formula({ kind: 'iff', items: [this, formula(other)] });
  }

  xor(other: Formula | boolean): Formula {
    return this.iff(other).not();
  }
}

/** `Σ weights[i] · items[i]`; without weights, the plain sum. */
export function sum(items: readonly Numeric[], weights?: readonly number[]): Expr {
  if (weights && weights.length !== items.length) {
    throw new RangeError(`A sum of ${items.length} items cannot have ${weights.length} weights`);
  }
  const factors = Array.from(items, (_, i) => (weights ? finiteNumber(weights[i], 'A weight') : 1));
  const terms = Array.from(items, expression);
  const sort = sortOf(terms);
  const whole = sort !== 'integer' || factors.every(Number.isInteger);
  return new Expr({ kind: 'sum', items: terms, weights: factors, constant: 0 }, whole ? sort : 'finite');
}

export function max(items: readonly Numeric[]): Expr {
  if (items.length === 0) throw new RangeError('min and max need at least one item');
  const terms = Array.from(items, expression);
  return new Expr({ kind: 'max', items: terms }, sortOf(terms) === 'integer' ? 'integer' : 'real');
}

export function min(items: readonly Numeric[]): Expr {
  return max(items.map((item) => expression(item).neg())).neg();
}

/** `items[index]`, counting from 0. A comparison in which the index is out of range is false. */
export function element(items: readonly Numeric[], index: Numeric): Expr {
  if (items.length === 0) throw new RangeError('element needs at least one item');
  const terms = Array.from(items, expression);
  const exact = sortOf(terms) === 'integer' || terms.every((term) => constantOf(term) !== undefined);
  return new Expr({ kind: 'element', items: terms, index: integer(index, 'An index') }, exact ? sortOf(terms) : 'real');
}

export function all(items: readonly (Formula | boolean)[]): Formula {
  return new Formula({ kind: 'and', items: Array.from(items, formula) });
}

export function any(items: readonly (Formula | boolean)[]): Formula {
  return new Formula({ kind: 'or', items: Array.from(items, formula) });
}

function compare(relation: Relation, left: Numeric, right: Numeric): Formula {
  return new Formula({ kind: 'compare', relation, difference: sum([left, right], [1, -1]) });
}

function sortOf(items: readonly Expr[]): Sort {
  if (items.some((item) => item.sort === 'real')) return 'real';
  return items.some((item) => item.sort === 'finite') ? 'finite' : 'integer';
}

export function constantOf(expr: Expr): number | undefined {
  const { node } = expr;
  return node.kind === 'sum' && node.items.length === 0 ? node.constant : undefined;
}

export function expression(item: Numeric): Expr {
  if (item instanceof Expr) return item;
  const constant = finiteNumber(item, 'A constant');
  return new Expr({ kind: 'sum', items: [], weights: [], constant }, Number.isInteger(constant) ? 'integer' : 'finite');
}

export function formula(item: Formula | boolean): Formula {
  if (item instanceof Formula) return item;
  if (typeof item === 'boolean') return new Formula({ kind: item ? 'and' : 'or', items: [] });
  throw new TypeError(`Expected a formula, such as x.le(3), not ${describe(item)}`);
}

export function integer(item: Numeric, role: string): Expr {
  const checked = expression(item);
  if (checked.sort !== 'integer') throw new TypeError(`${role} takes only integers`);
  return checked;
}

export function finiteNumber(value: number, role: string): number {
  if (!Number.isFinite(value)) throw new RangeError(`${role} must be a finite number, not ${describe(value)}`);
  return value;
}

export function wholeNumber(value: number, role: string): number {
  if (!Number.isSafeInteger(value)) throw new RangeError(`${role} must be a safe integer, not ${describe(value)}`);
  return value;
}

function describe(value: unknown): string {
  if (value instanceof Expr) return 'a numeric expression';
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}
