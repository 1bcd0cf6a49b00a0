import { timeBounds } from '../../src/presolve/time-bounds.js';
import type { SchedulingModel } from '../../src/resources/scheduling-model.js';
import { Blackboard } from '../../src/search/blackboard.js';
import { seededRandom, shuffle } from '../../src/search/random.js';

export const between = (random, low, high) => low + Math.floor(random() * (high - low + 1));

/** Runs an engine until the board is settled or the work is spent. */
export function run(engine, problem, { budget = 1e7, seed = 1, thread = 0, board = new Blackboard(problem) } = {}) {
  let used = 0;
  const elapsed = () => used / budget;
  for (const work of engine({ problem, board, random: seededRandom(seed), thread, threads: 2, budget, elapsed })) {
    used += work;
    if (used > budget || board.settled) break;
  }
  return board;
}

/** Makes an engine of one that takes the time bounds from `auto`. */
export const withBounds = (engine) => (search) => engine(search, timeBounds(search.problem));

/** Jobs may visit a machine twice, operations may have no length, and a few precedences join different jobs. */
export function randomShop(random, jobs, machines): SchedulingModel {
  const activities = [];
  const lags = [];
  const follow = (from, to) => lags.push({ from, to, lag: activities[from].duration + (random() < 0.2 ? 2 : 0) });
  for (let job = 0; job < jobs; job++) {
    shuffle([...Array(machines).keys()], random).forEach((machine, step) => {
      const resource = random() < 0.15 ? 0 : machine;
      const index = activities.push({ duration: between(random, 0, 9), uses: [{ resource, amount: 1 }] }) - 1;
      if (step > 0) follow(index - 1, index);
      if (job > 0 && random() < 0.1) follow(between(random, 0, index - 1), index);
    });
  }
  return { capacities: Array(machines).fill(1), activities, lags };
}

export function randomProject(random, size, { maximumLags = false } = {}): SchedulingModel {
  const capacities = [between(random, 4, 7), between(random, 4, 7)];
  const activities = Array.from({ length: size }, () => ({
    duration: between(random, 0, 6),
    uses: [0, 1].filter(() => random() < 0.8).map((resource) => ({ resource, amount: between(random, 1, 4) })),
  }));
  const lags = [];
  for (let to = 1; to < size; to++) {
    if (random() < 0.5) continue;
    const from = between(random, 0, to - 1);
    const lag = maximumLags ? between(random, 0, 4) : activities[from].duration;
    lags.push({ from, to, lag });
    if (maximumLags && random() < 0.6) lags.push({ from: to, to: from, lag: -lag - between(random, 0, 3) });
  }
  return { capacities, activities, lags };
}

/** Activities that overload a resource together, if any do. */
function overload({ capacities, activities }, starts) {
  for (const time of starts) {
    for (const [resource, capacity] of capacities.entries()) {
      const amountOf = (a) => activities[a].uses.find((use) => use.resource === resource)?.amount ?? 0;
      const running = [...starts.keys()].filter(
        (a) => amountOf(a) > 0 && starts[a] <= time && time < starts[a] + activities[a].duration,
      );
      if (running.reduce((load, a) => load + amountOf(a), 0) > capacity) return running;
    }
  }
  return undefined;
}

export function isSchedule(model, { placements }) {
  const starts = placements.map(({ start }) => start);
  return (
    placements.every(({ start, end }, a) => start >= 0 && end - start === model.activities[a].duration) &&
    model.lags.every(({ from, to, lag }) => starts[to] - starts[from] >= lag) &&
    !overload(model, starts)
  );
}

/** The least makespan, or Infinity: tries every precedence that could resolve an overload of the earliest schedule. */
export function leastMakespan(model, limit = Infinity) {
  const { activities, lags } = model;
  const starts = activities.map(() => 0);
  const broken = ({ from, to, lag }) => starts[to] < starts[from] + lag;
  for (const _ of activities) for (const l of lags) if (broken(l)) starts[l.to] = starts[l.from] + l.lag;
  const makespan = Math.max(0, ...starts.map((start, a) => start + activities[a].duration));
  if (lags.some(broken) || makespan >= limit) return limit;
  const clash = overload(model, starts);
  if (!clash) return makespan;
  let best = limit;
  const tried = [...lags];
  for (const from of clash) {
    for (const to of clash.filter((other) => other !== from)) {
      const lag = activities[from].duration;
      best = leastMakespan({ ...model, lags: [...tried, { from, to, lag }] }, best);
      tried.push({ from: to, to: from, lag: 1 - lag });
    }
  }
  return best;
}
