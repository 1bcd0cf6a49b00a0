import type { Engine } from '../core/engine.js';
import { type IntVar, type Lit, TRUE } from '../core/literal.js';

/** `variable + offset`, for constraints on values, which a copy linked by bounds would weaken. */
export interface Shifted {
  variable: IntVar;
  offset: number;
}

/** Disjoint closed ranges of integers, rising. */
export type Ranges = readonly (readonly [number, number])[];

/** Gaps up to this wide are ruled out value by value as well, for the constraints that look at values. */
const NARROW_GAP = 32;

export function takes(engine: Engine, { variable, offset }: Shifted, value: number): Lit {
  return engine.equals(variable, value - offset);
}

/** The gaps that variables have without condition, which the engine holds only as clauses. */
export class Domains {
  private readonly known = new Map<IntVar, Ranges>();

  constructor(private readonly engine: Engine) {}

  record({ variable, offset }: Shifted, ranges: Ranges): void {
    if (ranges.length > 1)
      this.known.set(
        variable,
        ranges.map(([min, max]) => [min - offset, max - offset]),
      );
  }

  /** Ranges that hold every value which `x` can take. */
  of({ variable, offset }: Shifted): Ranges {
    const [least, most] = [this.engine.rootMin(variable), this.engine.rootMax(variable)];
    const mirrored = (): Ranges | undefined =>
      this.known
        .get(variable ^ 1)
        ?.map(([min, max]) => [-max, -min] as const)
        .reverse();
    return (this.known.get(variable) ?? mirrored() ?? [[least, most]])
      .map(([min, max]) => [Math.max(min, least) + offset, Math.min(max, most) + offset] as const)
      .filter(([min, max]) => min <= max);
  }
}

export function rangesOf(values: Iterable<number>): Ranges {
  const ranges: [number, number][] = [];
  for (const value of Float64Array.from(values).sort()) {
    const last = ranges.at(-1);
    if (last && value <= last[1] + 1) last[1] = value;
    else ranges.push([value, value]);
  }
  return ranges;
}

/** `condition → x` is in one of the ranges. */
export function postWithin(engine: Engine, x: Shifted, ranges: Ranges, condition: Lit): void {
  if (condition === TRUE) engine.shared(Domains).record(x, ranges);
  let from = -Infinity;
  for (const [min, max] of ranges) {
    postOutside(engine, x, from, min - 1, condition);
    from = max + 1;
  }
  postOutside(engine, x, from, Infinity, condition);
}

/** `condition → x` is not in `min..max`. */
export function postOutside(engine: Engine, x: Shifted, min: number, max: number, condition: Lit): void {
  const { variable, offset } = x;
  if (min === max) {
    engine.addClause([condition ^ 1, takes(engine, x, min) ^ 1]);
    return;
  }
  engine.addClause([
    condition ^ 1,
    engine.atMost(variable, min - 1 - offset),
    engine.atLeast(variable, max + 1 - offset),
  ]);
  if (condition !== TRUE || max - min >= NARROW_GAP) return;
  for (let value = min; value <= max; value++) engine.addClause([takes(engine, x, value) ^ 1]);
}
