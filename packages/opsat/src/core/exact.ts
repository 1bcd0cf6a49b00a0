import type { Engine } from './engine.js';
import type { IntVar } from './literal.js';

/** The largest absolute value that `x` can take. */
export function magnitude(engine: Engine, x: IntVar): number {
  return Math.max(-engine.rootMin(x), engine.rootMax(x));
}

/** Refuses a constraint whose arithmetic could reach `size`, if doubles do not count that far exactly. */
export function requireExact(size: number, what: string, limit = Number.MAX_SAFE_INTEGER): void {
  if (size <= limit) return;
  throw new RangeError(`${what} can reach ${size.toExponential(1)}, beyond the safe integers; narrow its variables`);
}

/** `a + b`, without the rounding noise that cancellation would magnify: `0.1 * 3 - 0.3` is 0. */
export function decimalSum(a: number, b: number): number {
  const total = a + b;
  const size = Math.max(Math.abs(a), Math.abs(b));
  if (!(2 * Math.abs(total) < size) || (Number.isInteger(a) && Number.isInteger(b))) return total;
  const digits = 14 - Math.floor(Math.log10(size)) + Math.floor(Math.log10(Math.abs(total)));
  const rounded = digits < 1 ? 0 : Number(total.toPrecision(digits));
  return Math.abs(rounded - total) <= 2 * Number.EPSILON * size ? rounded : total;
}

/**
 * The size that the rounding error of `a + b` is relative to, where `scale` is that of the two together. It outlives
 * cancellation, and stays 0 while all is whole and so exact.
 */
export function roundingScale(scale: number, a: number, b: number): number {
  return Number.isInteger(a) && Number.isInteger(b) ? scale : Math.max(scale, Math.abs(a) + Math.abs(b));
}
