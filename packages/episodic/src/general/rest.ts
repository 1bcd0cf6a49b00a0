import type { Segment, Solution } from '../model/solution.js';
import type { Work } from '../model/work.js';
import { stagesOf } from '../search/stages.js';
import type { Compilation } from './compile.js';
import type { Assignment } from './state/state-solver.js';

/**
 * An engine may let the state of a busy stage linger through quieter ones, and so leave an instrument on. Solving
 * each stage for its own episodes lets the rest come to rest. Replaces `spells` once it is done.
 */
export function* rest(
  { problem, plant, solveAtRest }: Compilation,
  solution: Solution<Assignment>,
  spells: Segment<Assignment>[],
): Work {
  const { times, placements } = solution;
  const stages = stagesOf(
    problem,
    times,
    [...placements.keys()].filter((episode) => placements[episode]),
  );
  const answer = yield* solveAtRest({
    stages,
    modes: placements.map((placement) => placement?.mode ?? 0),
  });
  if (!answer.consistent) return;
  spells.length = 0;
  for (const [s, { start, end, episodes }] of stages.entries()) {
    spells.push({ start, end, state: answer.states[s][episodes.indexOf(plant)] });
  }
}
