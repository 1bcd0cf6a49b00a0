import { capacityDomain } from '../src/index.js';

/** A small problem on plain capacity resources, in which every time is a whole number up to `horizon`. */
export function randomCapacityProblem(random, { count = 4, horizon = 8, objective = 'utility' } = {}) {
  const int = (low, high) => low + Math.floor(random() * (high - low + 1));
  const capacities = [int(2, 4), int(1, 3)];
  const demands = Array.from({ length: count }, () =>
    capacities.flatMap((capacity, resource) => (random() < 0.7 ? [{ resource, amount: int(1, capacity) }] : [])),
  );
  const episodes = demands.map((_, i) => {
    const minDuration = int(1, 3);
    return {
      start: 2 * i + 1,
      end: 2 * i + 2,
      minDuration,
      maxDuration: minDuration + (random() < 0.3 ? 2 : 0),
      release: int(0, 2),
      deadline: horizon - int(0, 2),
      constant: true,
      optional: objective === 'utility' && random() < 0.4,
      modes: [int(1, 5)],
    };
  });
  const constraints = Array.from({ length: int(0, Math.ceil(count / 2)) }, () => {
    const [from, to] = [int(0, 2 * count), int(1, 2 * count)];
    const min = int(-2, 2);
    const when = [...new Set([from, to].filter(Boolean).map((event) => (event - 1) >> 1))];
    return { from, to, min, max: random() < 0.5 ? Infinity : min + int(0, 4), when };
  });
  const domain = capacityDomain(capacities, demands);
  return { eventCount: 2 * count + 1, episodes, constraints, conditions: [], objective, domain };
}

/** Do these intervals, by episode, break nothing among themselves? */
export function consistent({ episodes, constraints, domain }, intervals) {
  const time = (event) => (event === 0 ? 0 : intervals[(event - 1) >> 1][event % 2 ? 'start' : 'end']);
  const within = (value, min, max) => min <= value && value <= max;
  const load = (resource, at) =>
    intervals.reduce((sum, interval, episode) => {
      const use = domain.resources.uses(episode).find((use) => use.resource === resource);
      return sum + (use && interval && within(at, interval.start, interval.end - 1) ? use.amount : 0);
    }, 0);
  return (
    intervals.every((interval, i) => {
      if (!interval) return true;
      const { release, deadline, minDuration, maxDuration } = episodes[i];
      const { start, end } = interval;
      if (start < release || end > deadline || !within(end - start, minDuration, maxDuration)) return false;
      return domain.resources.capacities.every(([{ capacity }], resource) => load(resource, start) <= capacity);
    }) &&
    constraints.every((c) => !c.when.every((i) => intervals[i]) || within(time(c.to) - time(c.from), c.min, c.max))
  );
}

/** The best objective over all schedules, or undefined. With `only`, just those episodes exist. */
export function bruteForce(problem, only = undefined) {
  const { episodes, objective } = problem;
  const intervals = [];
  let best;
  const visit = (i) => {
    if (!consistent(problem, intervals)) return;
    if (i === episodes.length) {
      const utility = intervals.reduce((sum, interval, k) => sum + (interval ? episodes[k].modes[0] : 0), 0);
      const makespan = Math.max(0, ...intervals.map((interval) => interval?.end ?? 0));
      best = objective === 'utility' ? Math.max(best ?? 0, utility) : Math.min(best ?? Infinity, makespan);
      return;
    }
    const { release, deadline, minDuration, maxDuration, optional } = episodes[i];
    const choices = (only ? !only.includes(i) : optional) ? [undefined] : [];
    for (let start = release; start < deadline && (!only || only.includes(i)); start++) {
      for (let end = start + minDuration; end <= Math.min(deadline, start + maxDuration); end++) {
        choices.push({ start, end });
      }
    }
    for (const choice of choices) {
      intervals[i] = choice;
      visit(i + 1);
    }
    intervals.length = i;
  };
  visit(0);
  return best;
}
