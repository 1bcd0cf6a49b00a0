import {
  all,
  allDifferent,
  any,
  circuit,
  cumulative,
  element,
  Model,
  max,
  min,
  noOverlap,
  sum,
  table,
} from '../src/index.js';
import { assignments } from './oracle.js';

/**
 * A small model, and makers of random expressions and formulas over it. Each is a pair: the model's object, and a
 * plain function that gives its value in an assignment, with NaN for undefined.
 */
export function randomModel({ int, pick, list, chance }) {
  const model = new Model();
  const domains = [...list(3, () => [int(-3, 0), int(0, 3)]), [0, 1], [0, 1]];
  const hole = int(-1, 2);
  const values = list(domains[0][1] - domains[0][0] + 1, (i) => domains[0][0] + i).filter((v) => v !== hole || v === 0);
  const variables = domains.map(([lo, hi], i) =>
    i > 2 ? model.bool(`b${i}`) : i ? model.int(`x${i}`, lo, hi) : model.int('x0', values),
  );
  const space = [...assignments(domains)].filter((s) => values.includes(s[0]));
  const made = { numbers: [], formulas: [] };
  const objects = (pairs) => pairs.map((pair) => pair[0]);
  const at = (pairs, s) => pairs.map((pair) => Number(pair[1](s)));
  const binary = (method, compute) => (depth) => {
    const [a, b] = [number(depth), chance(0.3) ? constant(-3, 3) : number(depth)];
    return [a[0][method](b[0]), (s) => compute(...at([a, b], s))];
  };
  const constant = (lo, hi) => ((value) => [value, () => value])(int(lo, hi));
  const over = (count, make, build, compute) => (depth) => {
    const items = list(int(...count), () => make(depth));
    return [build(objects(items)), (s) => compute(at(items, s))];
  };
  const scheduling = (demanding) => (depth) => {
    const size = (hi) => (chance(0.3) ? number(0) : constant(1, hi));
    const tasks = list(3, () => [
      number(depth),
      size(2),
      demanding ? size(2) : constant(1, 1),
      chance(0.3) ? formula(0) : [true, () => true],
    ]);
    const capacity = demanding ? size(3) : constant(1, 1);
    const posted = tasks
      .map(objects)
      .map(([start, duration, demand, present]) => ({ start, duration, demand, present }));
    const holds = (s) => {
      const rows = tasks.map((task) => at(task, s));
      const load = (time) =>
        rows.reduce((total, [t, d, r, on]) => total + (on && t <= time && time < t + d ? r : 0), 0);
      return rows.every(([t, d, r]) => r >= 0 && !Number.isNaN(t + d) && load(t) <= capacity[1](s));
    };
    return [demanding ? cumulative(posted, capacity[0]) : noOverlap(posted), holds];
  };

  const numbers = {
    plus: binary('plus', (a, b) => a + b),
    minus: binary('minus', (a, b) => a - b),
    times: binary('times', (a, b) => a * b),
    div: binary('div', (a, b) => (b === 0 ? NaN : Math.trunc(a / b))),
    mod: binary('mod', (a, b) => a % b),
    pow: over(
      [2, 2],
      () => number(0),
      ([a, b]) => a.pow(b),
      ([a, b]) => (a === 0 && b < 0 ? NaN : Math.trunc(a ** b)),
    ),
    abs: over(
      [1, 1],
      number,
      ([a]) => a.abs(),
      ([a]) => Math.abs(a),
    ),
    max: over([1, 3], number, max, (vs) => Math.max(...vs)),
    min: over([1, 3], number, min, (vs) => Math.min(...vs)),
    element: over(
      [2, 4],
      (depth) => (chance(0.5) ? constant(-1, 2) : number(depth)),
      ([i, ...items]) => element(items, i),
      ([i, ...items]) => (items.includes(NaN) ? NaN : (items[i] ?? NaN)),
    ),
    count: over([1, 3], formula, sum, (vs) => vs.reduce((a, b) => a + b)),
  };
  const rows = list(6, () => list(3, () => int(-1, 1)));
  const formulas = {
    le: binary('le', (a, b) => a <= b),
    gt: binary('gt', (a, b) => a > b),
    eq: binary('eq', (a, b) => a === b),
    ne: binary('ne', (a, b) => a < b || a > b),
    decimal: over(
      [2, 2],
      number,
      (items) => sum(items, [0.1, 0.2]).le(0.3),
      ([a, b]) => a + 2 * b <= 3,
    ),
    thirds: over(
      [2, 2],
      number,
      (items) => sum(items, [1 / 3, 1 / 7]).lt(0.4),
      ([a, b]) => 7 * a + 3 * b < 8.4,
    ),
    in: over(
      [1, 1],
      number,
      ([a]) => a.in([-2, 1, 2]),
      ([a]) => [-2, 1, 2].includes(a),
    ),
    not: over(
      [1, 1],
      formula,
      ([a]) => a.not(),
      ([a]) => !a,
    ),
    all: over([0, 3], formula, all, (vs) => vs.every(Boolean)),
    any: over([0, 3], formula, any, (vs) => vs.some(Boolean)),
    iff: over(
      [2, 2],
      formula,
      ([a, b]) => a.iff(b),
      ([a, b]) => a === b,
    ),
    xor: over(
      [2, 2],
      formula,
      ([a, b]) => a.xor(b),
      ([a, b]) => a !== b,
    ),
    allDifferent: over([2, 3], number, allDifferent, (vs) => !vs.includes(NaN) && new Set(vs).size === vs.length),
    spread: over(
      [3, 3],
      number,
      (items) => allDifferent(items.map((item) => item.times(1000))),
      (vs) => !vs.includes(NaN) && new Set(vs).size === 3,
    ),
    table: over(
      [3, 3],
      number,
      (items) => table(items, rows),
      (vs) => rows.some((row) => row.every((v, i) => v === vs[i])),
    ),
  };
  /** These cannot be negated. */
  const positive = {
    circuit: over(
      [3, 3],
      number,
      (items) => circuit(items.map((item) => item.plus(1))),
      (vs) => ['0,1,-1', '1,-1,0'].includes(`${vs}`),
    ),
    cumulative: scheduling(true),
    noOverlap: scheduling(false),
  };

  function compound(pool, kinds, depth) {
    if (pool.length > 0 && chance(0.15)) return pick(pool);
    const pair = pick(Object.values(kinds))(depth - 1);
    pool.push(pair);
    return pair;
  }
  function number(depth) {
    return depth > 0 && chance(0.6)
      ? compound(made.numbers, numbers, depth)
      : ((i) => [variables[i], (s) => s[i]])(int(0, 2));
  }
  function formula(depth) {
    return depth > 0 ? compound(made.formulas, formulas, depth) : ((i) => [variables[i], (s) => s[i] === 1])(int(3, 4));
  }
  /** A constraint with `kind` at its top, half of the time under a condition. */
  function constraint(kind, depth) {
    const call = numbers[kind]?.(depth);
    const [object, holds] = call
      ? [variables[2].eq(call[0]), (s) => s[2] === call[1](s)]
      : (formulas[kind] ?? positive[kind])(depth);
    const when = formula(int(0, 1));
    return chance(0.5) ? [object, holds] : [when[0].implies(object), (s) => !when[1](s) || holds(s)];
  }
  const kinds = Object.keys({ ...numbers, ...formulas, ...positive });
  return {
    model,
    variables,
    space,
    number,
    constraint,
    kinds,
    read: (solution) => variables.map((v) => Number(solution.value(v))),
  };
}

export function finish(steps) {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export const listed = (listing) => [...listing.steps()].filter((item) => typeof item !== 'number');
