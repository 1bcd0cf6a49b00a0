import type { Engine } from '../core/engine.js';
import type { SearchStatus } from '../core/search.js';
import type { Work } from '../core/work.js';
import { PrecisionError } from '../real/system.js';
import type { ListOptions } from './options.js';

/** The work between two looks at the clock. */
const SLICE = 1000;

/** Searches in slices; `paused` if `budget` runs out first. */
export function* search(engine: Engine, budget = Infinity): Work<SearchStatus> {
  for (const end = engine.work + budget; engine.work < end; ) {
    const before = engine.work;
    const status = engine.search(SLICE);
    yield 1 + engine.work - before;
    if (status !== 'paused') return status;
  }
  return 'paused';
}

/**
 * Passes on what `steps` yields until it ends, reaches a limit or runs out of precision. True in the first case.
 * Whatever is to outlive a stop must so be kept outside `steps`.
 */
export function* limited<T>(
  steps: Generator<number | T, void, void>,
  options: ListOptions,
): Generator<number | T, boolean, void> {
  const { timeLimit = Infinity, workLimit = Infinity, signal, seed = 0 } = options;
  for (const [name, value] of Object.entries({ timeLimit, workLimit })) {
    if (typeof value !== 'number' || !(value >= 0)) throw new RangeError(`${name} must be zero or more, not ${value}`);
  }
  if (!Number.isInteger(seed)) throw new RangeError(`seed must be an integer, not ${seed}`);
  const deadline = performance.now() + 1000 * timeLimit;
  try {
    for (
      let used = 0;
      used < workLimit && !signal?.aborted && (timeLimit === Infinity || performance.now() < deadline);
    ) {
      const step = steps.next();
      if (step.done) return true;
      if (typeof step.value === 'number') used += step.value;
      yield step.value;
    }
  } catch (error) {
    if (!(error instanceof PrecisionError)) throw error;
  } finally {
    steps.return();
  }
  return false;
}
