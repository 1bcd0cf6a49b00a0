import type { SchedulingModel } from '@amundsen/episodic';

/** What is wrong with these starts, if anything. It shares no code with the search. */
export function scheduleFault(
  { capacities, activities, lags }: SchedulingModel,
  starts: readonly number[],
): string | undefined {
  const misplaced = activities.findIndex((_, a) => !Number.isInteger(starts[a]) || starts[a] < 0);
  if (misplaced >= 0) return `activity ${misplaced} has no valid start`;
  const broken = lags.find(({ from, to, lag }) => starts[to] - starts[from] < lag);
  if (broken) return `the lag from activity ${broken.from} to ${broken.to} is broken`;
  const changes = activities.flatMap(({ duration, uses }, a) =>
    uses.flatMap(({ resource, amount }) => [
      { time: starts[a], resource, amount },
      { time: starts[a] + duration, resource, amount: -amount },
    ]),
  );
  const loads = capacities.map(() => 0);
  for (const { time, resource, amount } of changes.sort((a, b) => a.time - b.time || a.amount - b.amount)) {
    loads[resource] += amount;
    if (loads[resource] > capacities[resource]) return `resource ${resource} is overloaded at ${time}`;
  }
  return undefined;
}
