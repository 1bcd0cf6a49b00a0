import { Choice } from './choice.js';
import { Expr, Formula, type Node, type TaskNode } from './expression.js';
import { flatten, operands } from './flatten.js';

/** Two sides count as equal within this share of the size of their terms. */
const TOLERANCE = { integer: 0, finite: 1e-14, real: 1e-9 };

/** A value, NaN if undefined, and the size of the terms that it was summed from. */
type Measured = [value: number, scale: number];

/** A value for each variable. It evaluates expressions by their definitions, and shares nothing with the search. */
export class Solution {
  readonly #owner: object;
  readonly #values: Float64Array;
  readonly #strict: ReadonlySet<Expr>;
  #known = new Map<Expr, Measured>();

  /** @internal `strict` holds the comparisons whose sides were kept apart, however narrowly. */
  constructor(owner: object, values: Float64Array, strict: ReadonlySet<Expr>) {
    this.#owner = owner;
    this.#values = values;
    this.#strict = strict;
  }

  value(formula: Formula): boolean;
  value<T>(choice: Choice<T>): T;
  /** NaN if the expression divides by zero or indexes out of range. */
  value(expression: Expr): number;
  value(item: Expr | Choice<unknown>): unknown {
    if (item instanceof Choice) return item.values[this.value(item.index)];
    if (!(item instanceof Expr))
      throw new TypeError(`Expected an expression, a formula or a choice, not ${String(item)}`);
    const value = this.#number(item);
    if (this.#known.size > 0) this.#known = new Map();
    return item instanceof Formula ? value === 1 : value + 0;
  }

  /** @internal */
  satisfies(formulas: readonly Formula[]): boolean {
    const verdict = formulas.every((formula) => this.#number(formula) === 1);
    this.#known = new Map();
    return verdict;
  }

  #number(item: Expr): number {
    return this.#measure(item)[0];
  }

  #measure(item: Expr): Measured {
    const { node } = item;
    if (node.kind === 'variable') {
      if (node.owner !== this.#owner || node.index >= this.#values.length) {
        throw new RangeError(`The variable ${node.name} is not part of this solution`);
      }
      return [this.#values[node.index], Math.abs(this.#values[node.index])];
    }
    if (node.kind === 'sum') return this.#sum(item);
    let measured = this.#known.get(item);
    if (measured === undefined) {
      measured = item instanceof Formula ? [Number(this.#holds(item, node)), 1] : this.#compute(node);
      this.#known.set(item, measured);
    }
    return measured;
  }

  #sum(item: Expr): Measured {
    const { terms, constant, scale: rounded } = flatten(item);
    const total: Measured = [constant, Math.max(Math.abs(constant), rounded)];
    for (const [term, weight] of terms) {
      const [value, scale] = this.#measure(term);
      total[0] += weight * value;
      total[1] += Math.abs(weight) * scale;
    }
    return total;
  }

  #compute(node: Node): Measured {
    if (node.kind === 'max') {
      const items = node.items.map((item) => this.#measure(item));
      return items.reduce((a, b) => [Math.max(a[0], b[0]), Math.max(a[1], b[1])]);
    }
    if (node.kind === 'element') {
      const items = node.items.map((item) => this.#measure(item));
      return (items.some(([value]) => Number.isNaN(value)) ? undefined : items[this.#number(node.index)]) ?? [NaN, 0];
    }
    if (!('left' in node)) throw new TypeError(`${node.kind} is not a number`);
    const [left, leftScale] = this.#measure(node.left);
    const [right, rightScale] = this.#measure(node.right);
    if (node.kind === 'product') return [left * right, leftScale * rightScale];
    if (node.kind === 'pow') return [power(left, right), Math.abs(power(left, right))];
    const value = node.kind === 'mod' ? left % right : (left - (left % right)) / right;
    return [value, Math.abs(value)];
  }

  #holds(formula: Formula, node: Node): boolean {
    const numbers = (items: readonly Expr[]): number[] => items.map((item) => this.#number(item));
    switch (node.kind) {
      case 'compare': {
        const [value, scale] = this.#measure(node.difference);
        const tolerance = this.#strict.has(formula) ? 0 : TOLERANCE[node.difference.sort] * scale;
        if (node.relation === 'le') return value <= tolerance;
        if (node.relation === 'lt') return value < -tolerance;
        return node.relation === 'eq' ? Math.abs(value) <= tolerance : Math.abs(value) > tolerance;
      }
      case 'member': {
        const value = this.#number(node.item);
        return node.ranges.some(([min, max]) => min <= value && value <= max);
      }
      case 'not':
        return this.#number(node.item) === 0;
      case 'and':
        return operands(formula).every((item) => this.#number(item) === 1);
      case 'or':
        return operands(formula).some((item) => this.#number(item) === 1);
      case 'iff':
        return this.#number(node.items[0]) === this.#number(node.items[1]);
      case 'allDifferent':
        return new Set(numbers(node.items).filter((value) => !Number.isNaN(value))).size === node.items.length;
      case 'table': {
        const values = numbers(node.items);
        return node.rows.some((row) => row.every((value, i) => value === values[i]));
      }
      case 'circuit':
        return isCircuit(numbers(node.items));
      case 'cumulative':
      case 'noOverlap':
        return this.#peak(node.tasks) <= this.#number(node.capacity);
      default:
        throw new TypeError(`${node.kind} is not a formula`);
    }
  }

  /** The highest load; NaN if a task is undefined or has a negative demand. */
  #peak(tasks: readonly TaskNode[]): number {
    const steps: [time: number, change: number][] = [];
    for (const task of tasks) {
      const [start, duration, demand] = [task.start, task.duration, task.demand].map((item) => this.#number(item));
      if (Number.isNaN(start + duration) || !(demand >= 0)) return NaN;
      if (duration > 0 && this.#number(task.present) === 1) steps.push([start, demand], [start + duration, -demand]);
    }
    let load = 0;
    let peak = 0;
    for (const [, change] of steps.sort((a, b) => a[0] - b[0] || a[1] - b[1])) {
      load += change;
      peak = Math.max(peak, load);
    }
    return peak;
  }
}

function isCircuit(next: readonly number[]): boolean {
  let node = 0;
  for (let step = 1; step <= next.length; step++) {
    node = next[node];
    if ((node === 0) !== (step === next.length)) return false;
  }
  return true;
}

function power(base: number, exponent: number): number {
  if (Number.isNaN(base + exponent) || (base === 0 && exponent < 0)) return NaN;
  const rounded = Math.trunc(base ** exponent);
  return exponent > 0 && Math.abs(rounded) < 2 ** 54 ? Number(BigInt(base) ** BigInt(exponent)) : rounded;
}
