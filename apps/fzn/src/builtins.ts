import {
  all,
  allDifferent,
  any,
  circuit,
  cumulative,
  type Expr,
  element,
  type Formula,
  type Interval,
  max,
  min,
  noOverlap,
  sum,
  table,
} from '@amundsen/opsat';
import type { SetLiteral } from './syntax.js';

/**
 * The kinds of argument, as letters: `b`, `i`, `f` are a Boolean, integer and float term, `n` and `x` an integer and
 * a float constant, `s` a set. A capital is an array.
 */
interface Arguments {
  b: Formula;
  i: Expr;
  f: Expr;
  n: number;
  x: number;
  s: SetLiteral;
  B: Formula[];
  I: Expr[];
  F: Expr[];
  N: number[];
  X: number[];
}

export type Kind = keyof Arguments;
type Typed<S> = S extends `${infer K extends Kind}${infer Rest}` ? [Arguments[K], ...Typed<Rest>] : [];

export interface Builtin {
  kinds: string;
  build(...args: unknown[]): Formula;
  /** For a total function that is cheap to repeat: its last argument, given the others. */
  define?(...args: unknown[]): Expr;
}

function relation<S extends string>(kinds: S, build: (...args: Typed<S>) => Formula): Builtin {
  return { kinds, build: build as Builtin['build'] };
}

/** The last argument is a function of the others. */
function result<S extends string>(kinds: S, last: 'b' | 'i' | 'f', compute: (...args: Typed<S>) => Expr): Builtin {
  const define = compute as Required<Builtin>['define'];
  const build = (...args: unknown[]): Formula => {
    const value = define(...args.slice(0, -1));
    return last === 'b' ? (args.at(-1) as Formula).iff(value as Formula) : (args.at(-1) as Expr).eq(value);
  };
  return { kinds: kinds + last, build, define: last === 'b' ? define : undefined };
}

/** A function whose result can stand in for the variable that it defines. */
function view<S extends string>(kinds: S, last: 'i' | 'f', compute: (...args: Typed<S>) => Expr): Builtin {
  return { ...result(kinds, last, compute), define: compute as Builtin['define'] };
}

export function within(x: Expr, { ranges }: SetLiteral, whole = true): Formula {
  if (whole && ranges.length > 1) return x.in(ranges.map(([member]) => member));
  return any(ranges.map(([low, high]) => x.ge(low).and(x.le(high))));
}

const nth = (index: Expr, items: (Expr | number)[]): Expr => element(items, index.minus(1));
const clause = (positive: Formula[], negative: Formula[]): Formula =>
  any([...positive, ...negative.map((b) => b.not())]);

function parity(items: Formula[]): Formula {
  const half = items.length >> 1;
  return half === 0 ? any(items) : parity(items.slice(0, half)).xor(parity(items.slice(half)));
}

function isQuotient(dividend: Expr, divisor: Expr, quotient: Expr): Formula {
  try {
    return quotient.times(divisor).eq(dividend).and(divisor.ne(0));
  } catch (cause) {
    // OpSat refuses a product, which is not what the model says.
    throw cause instanceof TypeError
      ? new TypeError('Division by a float variable is not supported', { cause })
      : cause;
  }
}

function tasks(
  starts: Expr[],
  durations: Expr[],
  present: Formula[],
  demands = starts,
): (Interval & { demand: Expr })[] {
  if ([durations, present, demands].some((each) => each.length !== starts.length))
    throw new RangeError('The arrays of tasks differ in length');
  return starts.map((start, i) => ({ start, duration: durations[i], present: present[i], demand: demands[i] }));
}

function rowsOf(entries: number[], width: number): number[][] {
  if (width === 0) throw new RangeError('A table needs a column');
  return Array.from({ length: Math.ceil(entries.length / width) }, (_, r) => entries.slice(r * width, (r + 1) * width));
}

const BUILTINS = new Map<string, Builtin>(
  Object.entries({
    bool_eq: relation('bb', (a, b) => a.iff(b)),
    bool_le: relation('bb', (a, b) => a.implies(b)),
    bool_lt: relation('bb', (a, b) => a.not().and(b)),
    bool_ne: relation('bb', (a, b) => a.xor(b)),
    bool_not: result('b', 'b', (a) => a.not()),
    bool_and: result('bb', 'b', (a, b) => a.and(b)),
    bool_or: result('bb', 'b', (a, b) => a.or(b)),
    bool_xor: result('bb', 'b', (a, b) => a.xor(b)),
    bool_clause: relation('BB', clause),
    bool_lin_eq: relation('NBi', (weights, items, total) => sum(items, weights).eq(total)),
    bool_lin_le: relation('NBi', (weights, items, total) => sum(items, weights).le(total)),
    array_bool_and: result('B', 'b', all),
    array_bool_or: result('B', 'b', any),
    array_bool_xor: relation('B', parity),
    array_bool_element: relation('iBb', (index, items, b) => nth(index, items).eq(b)),
    array_var_bool_element: relation('iBb', (index, items, b) => nth(index, items).eq(b)),
    bool2int: view('b', 'i', (b) => b),
    int2float: view('i', 'f', (x) => x),
    int_div: result('ii', 'i', (a, b) => a.div(b)),
    int_mod: result('ii', 'i', (a, b) => a.mod(b)),
    int_pow: result('ii', 'i', (a, b) => a.pow(b)),
    int_pow_fixed: result('in', 'i', (a, b) => a.pow(b)),
    set_in: relation('is', within),
    float_in: relation('fxx', (x, low, high) => x.ge(low).and(x.le(high))),
    float_div: relation('fff', isQuotient),
    opsat_all_different: relation('I', allDifferent),
    opsat_circuit: relation('In', (next, first) => circuit(next.map((x) => x.minus(first)))),
    opsat_table: relation('IN', (items, entries) => table(items, rowsOf(entries, items.length))),
    opsat_no_overlap: relation('IIB', (starts, durations, present) => noOverlap(tasks(starts, durations, present))),
    opsat_cumulative: relation('IIBIi', (starts, durations, present, demands, capacity) =>
      cumulative(tasks(starts, durations, present, demands), capacity),
    ),
  }),
);

// Integers and floats share their arithmetic. The types of `i` and `f` are alike, so one stands for both.
for (const [type, letters] of [
  ['int', 'iIN'],
  ['float', 'fFX'],
]) {
  const [one, many, constants] = letters as unknown as ['i', 'I', 'N'];
  for (const name of ['eq', 'ne', 'le', 'lt', 'ge', 'gt'] as const) {
    BUILTINS.set(
      `${type}_${name}`,
      relation(`${one}${one}`, (a, b) => a[name](b)),
    );
    BUILTINS.set(
      `${type}_lin_${name}`,
      relation(`${constants}${many}${one}`, (weights, items, total) => sum(items, weights)[name](total)),
    );
  }
  BUILTINS.set(
    `${type}_abs`,
    result(one, one, (a) => a.abs()),
  );
  BUILTINS.set(
    `${type}_plus`,
    result(`${one}${one}`, one, (a, b) => a.plus(b)),
  );
  BUILTINS.set(
    `${type}_times`,
    result(`${one}${one}`, one, (a, b) => a.times(b)),
  );
  BUILTINS.set(
    `${type}_max`,
    result(`${one}${one}`, one, (a, b) => max([a, b])),
  );
  BUILTINS.set(
    `${type}_min`,
    result(`${one}${one}`, one, (a, b) => min([a, b])),
  );
  BUILTINS.set(
    `array_${type}_maximum`,
    relation(`${one}${many}`, (m, items) => m.eq(max(items))),
  );
  BUILTINS.set(
    `array_${type}_minimum`,
    relation(`${one}${many}`, (m, items) => m.eq(min(items))),
  );
  BUILTINS.set(`array_${type}_element`, result(`i${constants}`, one, nth));
  BUILTINS.set(`array_var_${type}_element`, result(`i${many}`, one, nth));
}

// So that a price looked up in a table can multiply a float.
BUILTINS.set('array_float_element', view('iX', 'f', nth));

/** The builtin of that name and number of arguments. Each has a `_reif` and an `_imp` form. */
export function builtin(name: string, count: number): Builtin {
  const found = lookUp(name === 'bool_xor' && count === 2 ? 'bool_ne' : name);
  if (found === undefined) throw new TypeError(`The constraint ${name} is not supported`);
  if (found.kinds.length !== count) throw new TypeError(`${name} takes ${found.kinds.length} arguments, not ${count}`);
  return found;
}

function lookUp(name: string): Builtin | undefined {
  const [, stem, suffix] = /^(.*)_(reif|imp)$/.exec(name) ?? [];
  if (stem === undefined) return BUILTINS.get(name);
  const base = BUILTINS.get(stem === 'bool_xor' ? 'bool_ne' : stem);
  if (base === undefined) return undefined;
  if (suffix === 'reif') return result(base.kinds, 'b', base.build);
  return {
    kinds: `${base.kinds}b`,
    build: (...args) => (args.at(-1) as Formula).implies(base.build(...args.slice(0, -1))),
  };
}
