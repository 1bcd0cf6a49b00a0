import { encode } from '../learning/encoding.js';
import { exhaust } from '../learning/learning.js';
import type { Problem } from '../model/problem.js';
import { type Work, within } from '../model/work.js';
import type { TimeBounds } from '../presolve/time-bounds.js';
import { Workspace } from '../repair/workspace.js';
import { Blackboard } from '../search/blackboard.js';
import type { Search } from '../search/engine.js';
import { liftForMakespan, liftForUtility } from './selection.js';
import { subproblemOf } from './subproblem.js';

/** The work for one neighbourhood. Their size follows, so that about half are solved to the end. */
const EFFORT = 20_000;
const FIRST_SIZE = 10;
const GROWTH = 1.05;
/** For makespan every episode takes part in every step, so larger problems are left to repair. */
const MOST_FOR_MAKESPAN = 600;

/** Improves the board's solution by solving small parts of it again with `learning`. It proves nothing. */
export function* neighbourhoods<State>({ problem, board, random }: Search<State>, bounds: TimeBounds): Work {
  const { episodes, objective, domain } = problem;
  if (!domain.resources || (objective === 'makespan' && episodes.length > MOST_FOR_MAKESPAN)) return;
  while (!board.best) yield 100;
  const space = new Workspace(problem, domain.resources, bounds, random);
  const lift = objective === 'makespan' ? liftForMakespan : liftForUtility;

  for (let size = FIRST_SIZE; ; yield space.spent()) {
    space.schedule.load(board.best.placements);
    const neighbourhood = lift(space, Math.round(size));
    if (!neighbourhood) continue;
    const { members } = neighbourhood;
    const part = subproblemOf(space, neighbourhood);
    const local = new Blackboard(part);
    const before = { times: [], placements: members.map((member) => member.placement) };
    local.offer(before);
    yield space.spent() + 60 * members.length;
    const solved = yield* solvePart(part, local, 1 + Math.floor(random() * 2 ** 30));
    size = Math.min(episodes.length, Math.max(2, solved ? size * GROWTH : size / GROWTH));
    if (local.best === before) continue;
    for (const [i, placement] of local.best?.placements.entries() ?? []) {
      const { episode } = members[i];
      if (placement) space.schedule.place(episode, space.schedule.booking(episode, placement));
    }
    board.offer(space.solution());
  }
}

/** True if the part's board holds its optimum. */
function* solvePart<State>(part: Problem<State>, board: Blackboard<State>, seed: number): Work<boolean> {
  const encoding = yield* encode(part, { seed });
  return encoding !== undefined && ((yield* within(EFFORT, exhaust(encoding, board))) ?? false);
}
