import type { SchedulingModel } from 'amundsen';
import type { CpSat, Encoding } from './cp-sat.js';

/** The textbook model: intervals, precedences and no overlap on each machine. */
export function encodeJobShop(
  { CpModel, weightedSum }: CpSat,
  { activities, capacities, lags }: SchedulingModel,
): Encoding {
  const model = new CpModel();
  const horizon = activities.reduce((sum, { duration }) => sum + duration, 0);
  const makespan = model.newIntVar(0, horizon, '');
  const starts = activities.map(({ duration }) => model.newIntVar(0, horizon - duration, ''));
  const intervals = activities.map(({ duration }, index) => model.newFixedSizeIntervalVar(starts[index], duration, ''));
  for (const { from, to, lag } of lags)
    model.addLinearConstraint(weightedSum([starts[to], starts[from]], [1, -1]), lag, horizon);
  for (const [index, { duration }] of activities.entries()) {
    if (lags.every(({ from }) => from !== index))
      model.addLinearConstraint(weightedSum([makespan, starts[index]], [1, -1]), duration, horizon);
  }
  for (const machine of capacities.keys())
    model.addNoOverlap(
      intervals.filter((_, index) => activities[index].uses.some(({ resource }) => resource === machine)),
    );
  model.minimize(makespan);
  return {
    model,
    decode: (valueIn) => ({
      objective: Math.max(...activities.map(({ duration }, index) => valueIn(starts[index]) + duration)),
      starts: starts.map(valueIn),
    }),
  };
}
