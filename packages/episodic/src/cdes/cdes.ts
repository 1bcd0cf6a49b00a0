import { ANY_MODE } from '../model/domain.js';
import type { Problem } from '../model/problem.js';
import type { Solution } from '../model/solution.js';
import type { Work } from '../model/work.js';
import { placementsOf } from '../search/stages.js';
import { breakpointsOf, cutAtBreakpoints } from './breakpoints.js';
import { ABSENT, type Choice, type Refutation } from './choice.js';
import { blame, earliestTimes, networkOf } from './network.js';
import { type Context, orderPart } from './ordering.js';
import { Parts } from './parts.js';
import { conditionSpans, orderOf, pointsOf, timeOf } from './spans.js';
import type { StateReport } from './state-checker.js';

/** Conflict-directed episodic satisfaction (Algorithm 1): a solution with exactly this choice that ends by `horizon`. */
export function* cdes<State>(
  context: Context<State>,
  choice: Choice,
  horizon: number,
): Work<Solution<State> | Refutation> {
  const { problem, checker } = context;
  const size = problem.eventCount + problem.constraints.length + problem.conditions.length;
  const network = networkOf(problem, choice, horizon);
  const cycle = network.conflict();
  yield 5 * size;
  if (cycle) {
    const episodes = new Set<number>();
    blame(episodes, cycle.reasons);
    return { episodes, modes: new Set(), cycle: cycle.labels.flatMap(({ constraint }) => constraint ?? []) };
  }

  const breakpoints = context.decompose ? yield* breakpointsOf(problem, choice, network) : [];
  const spans = [...cutAtBreakpoints(problem, choice, network, breakpoints), ...conditionSpans(problem)];
  const points = pointsOf(spans, () => false);
  const merged = networkOf(problem, choice, horizon);
  const parts = new Parts(merged);
  if (!context.decompose) parts.join(spans);

  for (let times = earliestTimes(problem, network); ; ) {
    while (parts.unordered.size > 0) {
      for (const part of parts.unordered) {
        const order = yield* orderPart(context, choice, network, part, times);
        if ('episodes' in order) return order;
        parts.impose(part, order);
      }
      parts.reconcile();
    }
    times = earliestTimes(problem, merged);
    context.statistics.orders++;
    yield 2 * size;
    const report = yield* checker.check(orderOf(points, times), choice);
    if (report.cores.length === 0) return ground(problem, choice, times, report);
    for (const core of report.cores) parts.join(core.overlaps.flat(), core);
  }
}

/** Lines 11 and 12: each main stage lends its states to the stages that it contains. */
function ground<State>(
  problem: Problem<State>,
  choice: Choice,
  times: readonly number[],
  report: StateReport<State>,
): Solution<State> {
  const modes = new Map<number, number>();
  choice.forEach((mode, episode) => {
    if (mode !== ABSENT) modes.set(episode, mode === ANY_MODE ? (report.modes.get(episode) ?? 0) : mode);
  });
  const starts = report.stages.map(({ since }) => timeOf(since, times));
  const stages = report.stages.map(({ episodes }, s) => ({
    start: starts[s],
    end: starts[s + 1] ?? Infinity,
    episodes,
    conditions: [],
  }));
  const states = report.stages.map((stage) => stage.states);
  const placements = placementsOf(problem, times, modes, stages, states).map(
    (placement) =>
      placement && {
        ...placement,
        segments: placement.segments.map(({ start, end, state }) => ({
          start: Math.max(start, placement.start),
          end: Math.min(end, placement.end),
          state,
        })),
      },
  );
  return { times, placements };
}
