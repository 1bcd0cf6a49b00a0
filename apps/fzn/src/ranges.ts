import { isVariable, type Resolved, type Variable } from './names.js';

export type Range = [min: number, max: number];

export interface Posted {
  name: string;
  args: Resolved[];
}

/** How far an integer reaches on a side where nothing bounds it. */
const REACH = 2 ** 31 - 1;
const PASSES = 20;

/**
 * Bounds for the integers that were declared without any, as far as the constraints imply them. `known` gives bounds
 * to start from.
 */
export function impliedRanges(
  variables: readonly Variable[],
  constraints: readonly Posted[],
  known: ReadonlyMap<Variable, Range>,
): Map<Variable, Range> {
  const open = variables.filter(({ type, domain }) => type === 'int' && !domain);
  const ranges = new Map(
    open.map((variable): [Variable, Range] => [variable, [...(known.get(variable) ?? [-Infinity, Infinity])]]),
  );
  const rangeOf = (value: Resolved): Range => {
    if (!isVariable(value)) return [Number(value), Number(value)];
    const declared = value.domain?.ranges ?? [[0, 1]];
    return ranges.get(value) ?? known.get(value) ?? [declared[0]?.[0] ?? 0, declared.at(-1)?.[1] ?? 0];
  };
  let changed = open.length > 0;
  const narrow = (value: Resolved, min: number, max: number): void => {
    const range = isVariable(value) ? ranges.get(value) : undefined;
    if (range === undefined) return;
    if (min > range[0] && Number.isSafeInteger(min)) [range[0], changed] = [min, true];
    if (max < range[1] && Number.isSafeInteger(max)) [range[1], changed] = [max, true];
  };
  const relevant = changed
    ? constraints.filter(({ args }) => args.flat().some((arg) => isVariable(arg) && ranges.has(arg)))
    : [];
  for (let pass = 0; changed && pass < PASSES; pass++) {
    changed = false;
    for (const constraint of relevant) apply(constraint, rangeOf, narrow);
  }
  return ranges;
}

/** The range that the search covers. */
export function capped([min, max]: Range): Range {
  const low = min > -Infinity ? min : Math.min(0, max) - REACH;
  return [low, max < Infinity ? max : Math.max(0, min) + REACH];
}

function apply(
  { name, args }: Posted,
  rangeOf: (value: Resolved) => Range,
  narrow: (value: Resolved, min: number, max: number) => void,
): void {
  const size = (value: Resolved): number => Math.max(...rangeOf(value).map(Math.abs));
  const atMost = (weights: number[], items: Resolved[], bound: number): void => {
    const least = items.map((item, i) => (weights[i] === 0 ? 0 : weights[i] * rangeOf(item)[weights[i] > 0 ? 0 : 1]));
    const endless = least.filter((term) => term === -Infinity).length;
    const finite = least.filter(Number.isFinite);
    if (!Number.isSafeInteger(finite.reduce((total, term) => total + Math.abs(term), Math.abs(bound)))) return;
    const slack = finite.reduce((rest, term) => rest - term, bound);
    for (const [i, item] of items.entries()) {
      if (weights[i] === 0 || endless > Number(least[i] === -Infinity)) continue;
      const limit = (least[i] === -Infinity ? slack : slack + least[i]) / weights[i];
      if (weights[i] > 0) narrow(item, -Infinity, Math.floor(limit));
      else narrow(item, Math.ceil(limit), Infinity);
    }
  };
  const equal = (weights: number[], items: Resolved[], value: number): void => {
    atMost(weights, items, value);
    atMost(
      weights.map((weight) => -weight),
      items,
      -value,
    );
  };
  const oneOf = (result: Resolved, items: Resolved[]): void => {
    const [min, max] = items
      .map(rangeOf)
      .reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])], [Infinity, -Infinity]);
    narrow(result, min, max);
  };
  const extreme = (result: Resolved, items: Resolved[]): void => {
    oneOf(result, items);
    const [min, max] = rangeOf(result);
    for (const item of items) {
      if (name.includes('max')) narrow(item, -Infinity, max);
      else narrow(item, min, Infinity);
    }
  };
  const [a, b, c] = args;
  if (name === 'int_lin_le') atMost([...(a as number[]), -1], [...(b as Resolved[]), c], 0);
  else if (name === 'int_lin_eq') equal([...(a as number[]), -1], [...(b as Resolved[]), c], 0);
  else if (name === 'int_le' || name === 'int_lt') atMost([1, -1], args, name === 'int_le' ? 0 : -1);
  else if (name === 'int_eq' || name === 'bool2int') equal([1, -1], args, 0);
  else if (name === 'int_plus') equal([1, 1, -1], args, 0);
  else if (name === 'int_max' || name === 'int_min') extreme(c, [a, b]);
  else if (/^array_int_m..imum$/.test(name)) extreme(a, b as Resolved[]);
  else if (/^int_pow(_fixed)?$/.test(name)) {
    // `**` may round, so this leaves room.
    const most = 2 * Math.max(1, size(a)) ** Math.max(0, rangeOf(b)[1]);
    narrow(c, -most, most);
  } else if (name === 'opsat_table') {
    const columns = a as Resolved[];
    for (const [j, item] of columns.entries())
      oneOf(
        item,
        (b as number[]).filter((_, i) => i % columns.length === j),
      );
  } else if (name === 'opsat_circuit') {
    for (const item of a as Resolved[]) narrow(item, b as number, (b as number) + (a as Resolved[]).length - 1);
  } else if (name === 'int_div' || name === 'int_mod') narrow(c, -size(a), size(a));
  else if (name === 'int_abs') {
    narrow(a, -size(b), size(b));
    narrow(b, 0, size(a));
  } else if (name === 'int_times') {
    narrow(c, a === b ? 0 : -size(a) * size(b), size(a) * size(b));
    const [min, max] = rangeOf(c);
    if (min > 0 || max < 0 || a === b) for (const factor of [a, b]) narrow(factor, -size(c), size(c));
  } else if (/^array_.*_element$/.test(name)) {
    narrow(a, 1, (b as Resolved[]).length);
    oneOf(c, b as Resolved[]);
  }
}
