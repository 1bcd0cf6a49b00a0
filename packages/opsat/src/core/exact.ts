import type { Engine } from './engine.js';
import type { IntVar } from './literal.js';

/** The largest absolute value that `x` can take. */
export function magnitude(engine: Engine, x: IntVar): number {
  return Math.max(-engine.rootMin(x), engine.rootMax(x));
}

/** Refuses a constraint whose arithmetic could reach `size`, if doubles do not count that far exactly. */
export function requireExact(size: number, what: string): void {
  if (size <= Number.MAX_SAFE_INTEGER) return;
  throw new RangeError(`${what} can reach ${size.toExponential(1)}, beyond the safe integers; narrow its variables`);
}
