import { all, type Expr, Model, sum } from '@amundsen/opsat';
import { type Builtin, builtin, within } from './builtins.js';
import { hasType, isSet, isVariable, Names, type Resolved, type Variable } from './names.js';
import { capped, impliedRanges, type Posted, type Range } from './ranges.js';
import { type Constraint, type Declaration, onLine, type Program } from './syntax.js';

interface Checked extends Posted {
  line: number;
  builtin: Builtin;
}

/** How deep definitions may nest before a variable breaks the chain. */
const MAX_DEPTH = 30;

const TYPES: Record<string, [Declaration['type'], string]> = {
  b: ['bool', 'Boolean'],
  i: ['int', 'integer'],
  f: ['float', 'float'],
  n: ['int', 'integer constant'],
  x: ['float', 'float constant'],
  s: ['set', 'set'],
};

/**
 * A FlatZinc program as a model. A variable that only names a formula, a conversion or a shift is replaced by that
 * expression, which gives back the structure that flattening took apart.
 */
export class Translation {
  readonly model = new Model();
  readonly names: Names;
  private readonly constraints: Checked[];
  private readonly ranges: Map<Variable, Range>;
  private readonly definitions = new Map<Variable, Checked>();
  private readonly absorbed = new Set<Checked>();
  private readonly terms = new Map<Variable, { expr: Expr; depth: number }>();
  private nesting = 0;

  constructor(private readonly program: Program) {
    const { model } = this;
    this.names = new Names(program.declarations);
    this.constraints = program.constraints.map((constraint) => onLine(constraint.line, () => this.check(constraint)));
    this.ranges = impliedRanges(this.names.variables, this.constraints, new Map());
    for (const variable of this.names.variables) this.term(variable);
    for (const { name, line, value, domain, type } of program.declarations) {
      if (value === undefined || domain === undefined || type === 'set') continue;
      const items = [this.names.resolve({ kind: 'name', name })].flat();
      onLine(line, () => model.require(all(items.map((item) => within(this.term(item), domain, type === 'int')))));
    }
    for (const constraint of this.constraints) {
      if (!this.absorbed.has(constraint))
        onLine(constraint.line, () => model.require(constraint.builtin.build(...this.argumentsOf(constraint))));
    }
    const { kind, objective, line } = program.goal;
    if (kind !== 'satisfy' && objective !== undefined)
      onLine(line, () => model[kind](this.term(this.names.resolve(objective))));
  }

  term(value: Resolved): Expr {
    if (typeof value === 'number') return sum([value]);
    if (typeof value === 'boolean') return all(value ? [] : [false]);
    if (!isVariable(value)) throw new TypeError('Expected a number or a variable');
    if (!this.terms.has(value)) this.bind(value);
    return (this.terms.get(value) as { expr: Expr }).expr;
  }

  /**
   * An integer that nothing bounds was searched only so far, and no verdict holds beyond. Gives the name of one, among
   * solutions at least as good as `best`.
   */
  unbounded(best?: number): string | undefined {
    const { kind, objective } = this.program.goal;
    const target = objective === undefined ? undefined : this.names.resolve(objective);
    const known = new Map<Variable, Range>();
    if (best !== undefined && isVariable(target) && target.type === 'int') {
      const ends = target.domain?.ranges.flat() ?? [-Infinity, Infinity];
      known.set(target, kind === 'minimize' ? [ends[0], best] : [best, ends[ends.length - 1]]);
    }
    for (const [variable, [min, max]] of impliedRanges(this.names.variables, this.constraints, known)) {
      const [low, high] = capped(this.ranges.get(variable) as Range);
      const defined = this.absorbed.has(this.definitions.get(variable) as Checked);
      if (!defined && (min < low || max > high)) return variable.name;
    }
    return undefined;
  }

  private check({ name, args: given, line, annotations }: Constraint): Checked {
    const args = given.map((arg) => this.names.resolve(arg));
    const checked = { name, args, line, builtin: builtin(name, args.length) };
    for (const [i, kind] of [...checked.builtin.kinds].entries()) {
      const letter = kind.toLowerCase();
      const [type, description] = TYPES[letter];
      const fits = (item: Resolved): boolean => hasType(item, type) && !('nx'.includes(letter) && isVariable(item));
      const arg = args[i];
      if (kind === letter ? fits(arg) : Array.isArray(arg) && arg.every(fits)) continue;
      throw new TypeError(
        `Argument ${i + 1} of ${name} must be ${kind === letter ? `one ${description}` : `an array of ${description}s`}`,
      );
    }
    const declared = annotations.find((annotation) => annotation.name === 'defines_var')?.args[0];
    const defined = name === 'int2float' ? args[1] : declared === undefined ? undefined : this.names.resolve(declared);
    if (isVariable(defined) && !this.definitions.has(defined)) this.definitions.set(defined, checked);
    return checked;
  }

  private argumentsOf({ builtin: { kinds }, args }: Checked, count = args.length): unknown[] {
    return args.slice(0, count).map((arg, i) => {
      if (isSet(arg) || 'nxNX'.includes(kinds[i])) return arg;
      return Array.isArray(arg) ? arg.map((item) => this.term(item)) : this.term(arg);
    });
  }

  private bind(variable: Variable): void {
    const definition = this.nesting < MAX_DEPTH ? this.definitions.get(variable) : undefined;
    this.nesting++;
    const expr = definition && onLine(definition.line, () => this.inline(variable, definition));
    this.nesting--;
    // In a cycle of definitions, the innermost use has made it a variable by now.
    if (this.terms.has(variable)) return;
    const depthOf = (arg: Resolved): number => (isVariable(arg) ? (this.terms.get(arg)?.depth ?? 0) : 0);
    const depth = expr ? 1 + definition.args.flat().reduce((most: number, arg) => Math.max(most, depthOf(arg)), 0) : 0;
    if (!expr || depth > MAX_DEPTH) {
      this.terms.set(variable, { expr: onLine(variable.line, () => this.declare(variable)), depth: 0 });
      return;
    }
    this.terms.set(variable, { expr, depth });
    this.absorbed.add(definition);
    if (variable.domain) this.model.require(within(expr, variable.domain, variable.type === 'int'));
    // The lookup must still be in range, and a comparison holds only where it is.
    if (definition.name === 'array_float_element') this.model.require(expr.eq(expr));
  }

  private inline(variable: Variable, definition: Checked): Expr | undefined {
    const {
      name,
      args,
      builtin: { define },
    } = definition;
    if (args.flat().filter((arg) => arg === variable).length !== 1) return undefined;
    if (define) return args.at(-1) === variable ? define(...this.argumentsOf(definition, args.length - 1)) : undefined;
    if (name !== 'int_lin_eq' && name !== 'float_lin_eq') return undefined;
    const [weights, items, total] = args as [number[], Resolved[], Resolved];
    const place = items.indexOf(variable);
    if (
      Math.abs(weights[place]) !== 1 ||
      weights.length !== items.length ||
      (name === 'int_lin_eq' && items.length > 2)
    )
      return undefined;
    const rest = items.toSpliced(place, 1).map((item) => this.term(item));
    return this.term(total)
      .minus(sum(rest, weights.toSpliced(place, 1)))
      .times(weights[place]);
  }

  private declare(variable: Variable): Expr {
    const { model } = this;
    const { name, type, domain } = variable;
    if (type === 'bool') return model.bool(name);
    const ranges = domain?.ranges ?? [
      type === 'int' ? capped(this.ranges.get(variable) as Range) : [-Infinity, Infinity],
    ];
    if (ranges.length === 0 || ranges[0][0] > ranges[0][1]) {
      model.require(false);
      return sum([0]);
    }
    if (type === 'int')
      return ranges.length === 1
        ? model.int(name, ...ranges[0])
        : model.int(
            name,
            ranges.map(([member]) => member),
          );
    const x = model.real(name, ranges[0][0], ranges[ranges.length - 1][1]);
    if (domain && ranges.length > 1) model.require(within(x, domain, false));
    return x;
  }
}
