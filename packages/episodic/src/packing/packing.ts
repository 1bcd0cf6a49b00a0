import type { Placement } from '../model/solution.js';
import type { Work } from '../model/work.js';
import type { TimeBounds } from '../presolve/time-bounds.js';
import type { Search } from '../search/engine.js';
import { findBottleneck } from './bottleneck.js';
import { type Fitting, Sweep } from './sweep.js';

const STEPS = 20_000;

/**
 * Looks for a first solution where the required episodes leave next to nothing of a cut unused. It returns at once on
 * other problems, and proves nothing.
 */
export function* packing<State>({ problem, board, random }: Search<State>, bounds: TimeBounds): Work {
  const bottleneck = yield* findBottleneck(problem, bounds);
  if (!bottleneck) return;
  const episodeOf = ({ way }: Fitting<State>): number => bottleneck.pieces[way.piece].episode;
  const keepsTies = (fitting: Fitting<State>, others: readonly Fitting<State>[]): boolean => {
    const ties = bounds.ties[episodeOf(fitting)];
    if (ties.length === 0) return true;
    const timeOf = (event: number): number => {
      const episode = bounds.owner[event];
      const at = episode === episodeOf(fitting) ? fitting : others.find((other) => episodeOf(other) === episode);
      return at ? (problem.episodes[episode].start === event ? at.start : at.end) : NaN;
    };
    return !ties.some(({ from, to, min, max }) => timeOf(to) - timeOf(from) < min || timeOf(to) - timeOf(from) > max);
  };

  // Some problems are far easier from their end.
  const sweeps = [false, true].map((backwards) => new Sweep(bottleneck, backwards, keepsTies));
  for (let round = 0, exhausted = 0; !board.best && exhausted < sweeps.length; round++) {
    const sweep = sweeps[round % sweeps.length];
    const steps = sweep.attempt(STEPS, random);
    if (steps !== true) {
      exhausted = steps < STEPS ? exhausted + 1 : 0;
      yield 20 + steps / 5;
      continue;
    }
    const times = new Array<number>(problem.eventCount).fill(0);
    const placements = new Array<Placement<State> | undefined>(problem.episodes.length).fill(undefined);
    for (const fitting of sweep.fittings) {
      const { start, end, way } = fitting;
      const episode = episodeOf(fitting);
      times[problem.episodes[episode].start] = start;
      times[problem.episodes[episode].end] = end;
      placements[episode] = { mode: way.option.mode, start, end, segments: [{ start, end, state: way.option.state }] };
    }
    board.offer({ times, placements });
  }
}
