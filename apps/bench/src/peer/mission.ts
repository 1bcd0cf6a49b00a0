import type { Mission } from 'amundsen';
import { fixedPlan } from '../fixed-plan.js';
import { type Arc, PathFinder } from '../paths.js';
import type { CpSat, Encoding, Interval } from './cp-sat.js';

const PATHS_PER_FLOW = 16;
/** The coarsest units that lose nothing of a generated backbone. */
const MINUTE = 60;
const RATE_STEP = 1e8;
/** In minutes. The library takes a variable within [0, 1] for a Boolean, and refuses it as a start. */
const TIME_ZERO = 2;

/**
 * The usual model of pinned reservations: one start for each flow, a choice among its paths, one optional interval for
 * each link that it may use, and one cumulative for each link. It takes what the backbone generator writes.
 */
export function encodeMission({ CpModel, weightedSum }: CpSat, mission: Mission): Encoding {
  const model = new CpModel();
  const minutes = (seconds: unknown): number => Number(seconds) / MINUTE;
  const instant = (seconds: unknown): number => TIME_ZERO + minutes(seconds);
  const horizon = minutes(mission.horizon);
  const finder = new PathFinder(mission.links);
  const tasks = new Map<Arc, [Interval, number][]>(finder.arcs.map((arc) => [arc, []]));

  const flows = mission.flows.map((flow) => {
    const length = minutes(flow.duration);
    const start = model.newIntVar(instant(flow.release), instant(flow.deadline) - length, '');
    const choices = finder.paths(flow, PATHS_PER_FLOW).map((path) => ({ path, taken: model.newBoolVar('') }));
    /** A Boolean that says whether one of these choices is taken, and lets no two be. */
    const oneOf = (some: typeof choices) => {
      const any = model.newBoolVar('');
      model.addLinearConstraint(
        weightedSum([any, ...some.map(({ taken }) => taken)], [-1, ...some.map(() => 1)]),
        0,
        0,
      );
      return any;
    };
    const runs = oneOf(choices);
    if (!flow.optional) model.addLinearConstraint(runs, 1, 1);
    for (const arc of new Set(choices.flatMap(({ path }) => path))) {
      const uses = oneOf(choices.filter(({ path }) => path.includes(arc)));
      tasks
        .get(arc)
        ?.push([model.newOptionalFixedSizeIntervalVar(start, length, uses, ''), Number(flow.rate) / RATE_STEP]);
    }
    return { ...flow, start, length, choices, runs };
  });

  for (const [{ capacity, available = [] }, users] of tasks) {
    if (users.length === 0) continue;
    const windows = available as [number, number][];
    for (const [index, [back]] of windows.slice(1).entries()) {
      const lost = windows[index][1];
      users.push([model.newFixedSizeIntervalVar(instant(lost), minutes(back - lost), ''), capacity / RATE_STEP]);
    }
    model.addCumulative(
      users.map(([interval]) => interval),
      users.map(([, demand]) => demand),
      capacity / RATE_STEP,
    );
  }

  const byId = new Map(flows.map((flow) => [flow.id, flow]));
  for (const { from, to, min = 0, max } of mission.constraints ?? []) {
    const [earlier, later] = [byId.get(from.replace('.end', '')), byId.get(to.replace('.start', ''))];
    if (!earlier || !later)
      throw new Error(`The model takes only constraints from an end to a start, not ${from} to ${to}.`);
    const gap = weightedSum([later.start, earlier.start], [1, -1]);
    model
      .addLinearConstraint(gap, earlier.length + minutes(min), earlier.length + (max == null ? horizon : minutes(max)))
      .onlyEnforceIf([earlier.runs, later.runs]);
  }
  if (flows.some(({ optional }) => optional))
    model.maximize(
      weightedSum(
        flows.map(({ runs }) => runs),
        flows.map(({ utility = 1 }) => utility),
      ),
    );

  return {
    model,
    decode: (valueIn) =>
      fixedPlan(
        mission,
        flows.map(({ start, length, choices }) => {
          const path = choices.find(({ taken }) => valueIn(taken))?.path;
          const begins = (valueIn(start) - TIME_ZERO) * MINUTE;
          return path && { path, start: begins, end: begins + length * MINUTE };
        }),
      ),
  };
}
