import { Compiled } from '../compile/compiled.js';
import type { Statistics } from '../core/search.js';
import type { Work } from '../core/work.js';
import type { Problem } from '../model/problem.js';
import { loadHighs } from '../real/highs.js';
import { limited } from './limits.js';
import type { ListOptions } from './options.js';
import { followPhases } from './phases.js';

/** How long, in milliseconds, a run holds the event loop at a time. */
const TURN = 20;
/** Rows times columns, at a guess, from which loading HiGHS pays. */
const WORTH_HIGHS = 1000;

/** Results that come one by one. Leave the loop to stop early. */
export interface Listing<T> extends AsyncIterable<T> {
  /** Whether the last pass listed them all, rather than being stopped. */
  readonly complete: boolean;
  readonly statistics: Statistics;
  /** The same without async: it yields results, and between them numbers that count its work. */
  steps(): Generator<number | T, void, void>;
}

/** `list` gets the problem loaded, and yields results and work. */
export function listing<T extends object>(
  problem: Problem,
  options: ListOptions,
  list: (compiled: Compiled) => Generator<number | T, void, void>,
): Listing<T> {
  function* pass(): Generator<number | T, void, void> {
    const compiled = new Compiled(problem, false, { seed: options.seed });
    result.statistics = compiled.engine.statistics;
    yield* compiled.update();
    followPhases(compiled, options.search);
    yield* list(compiled);
  }
  const result = {
    complete: false,
    statistics: { conflicts: 0, decisions: 0, propagations: 0, restarts: 0 },
    *steps(): Generator<number | T, void, void> {
      result.complete = false;
      result.complete = yield* limited(pass(), options);
    },
    [Symbol.asyncIterator]: (): AsyncIterator<T> => inTurns<T, void>(problem, result.steps()),
  };
  return result;
}

export async function runAsync<R>(problem: Problem, steps: Work<R>): Promise<R> {
  return (await inTurns<never, R>(problem, steps).next()).value;
}

async function* inTurns<T, R>(problem: Problem, steps: Generator<number | T, R, void>): AsyncGenerator<T, R, void> {
  // The first step starts the clock, so that loading counts against the time limit.
  let step = steps.next();
  // Where HiGHS cannot be had, as in a bundle without a loader, the other solvers take its share.
  if (!step.done && mayNeedHighs(problem)) await loadHighs().catch(() => undefined);
  for (let end = performance.now() + TURN; !step.done; step = steps.next()) {
    if (typeof step.value !== 'number') yield step.value;
    if (performance.now() < end) continue;
    await new Promise(
      (resume) => (globalThis as { setImmediate?: typeof setTimeout }).setImmediate?.(resume) ?? setTimeout(resume),
    );
    end = performance.now() + TURN;
  }
  return step.value;
}

function mayNeedHighs({ variables, requirements }: Problem): boolean {
  const rows = 2 * (variables.length + requirements.length);
  return variables.length * rows > WORTH_HIGHS && variables.some((variable) => variable.sort === 'real');
}
