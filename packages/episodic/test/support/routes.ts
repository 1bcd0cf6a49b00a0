// A small stand-in for a network: each episode takes one of its routes, which hold some resources within some windows.
// A constant episode keeps its route and lists its alternatives; a uniform one may change at every tick.

import { between } from './projects.js';

export function randomRoutes(random, { count = 4, horizon = 5, objective = 'utility' } = {}) {
  const int = (low, high) => between(random, low, high);
  const dip = { start: int(0, horizon - 1), end: horizon - int(0, 1) };
  const conditions = dip.start < dip.end && random() < 0.6 ? [dip] : [];
  const full = [0.1 * int(3, 5), 0.1 * int(2, 4)];
  const capacity = (resource, dipped) => (dipped && resource === 0 ? 0.1 : full[resource]);
  const episodes = Array.from({ length: count }, (_, e) => {
    const minDuration = int(random() < 0.1 ? 0 : 1, 3);
    return {
      ...{ start: 2 * e + 1, end: 2 * e + 2, minDuration, maxDuration: minDuration + (random() < 0.3 ? 2 : 0) },
      ...{ release: int(0, 1), deadline: horizon - int(0, 1), constant: random() < 0.75 },
      optional: objective === 'utility' && random() < 0.6,
      modes: Array.from({ length: random() < 0.3 ? 2 : 1 }, () => 0.1 * int(-2, 30)),
    };
  });
  const routes = episodes.map(({ modes }) =>
    modes.map(() => {
      const amount = 0.1 * int(1, 3);
      return [[0], [1], [0, 1]]
        .filter(() => random() < 0.7)
        .map((links) => ({ uses: links.map((resource) => ({ resource, amount })), fragile: random() < 0.25 }));
    }),
  );
  const constraints = Array.from({ length: int(0, 2) }, () => {
    const [from, to, min] = [int(0, 2 * count), int(1, 2 * count), int(-2, 2)];
    const when = [...new Set([from, to].filter((event) => event > 0).map((event) => (event - 1) >> 1))];
    return { from, to, min, max: random() < 0.5 ? min + int(0, 2) : Infinity, when };
  });

  const holds = (states, dipped) =>
    states.every((route) => !(dipped && route.fragile)) &&
    full.every((_, resource) => {
      const uses = states.flatMap((route) => route.uses).filter((use) => use.resource === resource);
      return uses.reduce((load, use) => load + use.amount, 0) <= capacity(resource, dipped) + 1e-9;
    });
  const statesFor = (stages, modes) => {
    const states = stages.map(() => []);
    const extend = (s, held) => {
      if (s === stages.length) return true;
      const e = stages[s].episodes[states[s].length];
      if (e === undefined) return extend(s + 1, held);
      return (held[e] ? [held[e]] : routes[e][modes[e]]).some((route) => {
        states[s].push(route);
        const next = episodes[e].constant ? { ...held, [e]: route } : held;
        if (holds(states[s], stages[s].conditions.length > 0) && extend(s, next)) return true;
        states[s].pop();
        return false;
      });
    };
    return extend(0, {}) ? states : undefined;
  };
  const windows = (route) =>
    route.fragile && conditions.length > 0
      ? [
          { start: 0, end: dip.start },
          { start: dip.end, end: Infinity },
        ]
      : [{ start: 0, end: Infinity }];
  const domain = {
    *solveStates({ stages, modes }) {
      yield 1;
      const alone = stages.find((stage) => !statesFor([stage], modes));
      const states = !alone && statesFor(stages, modes);
      if (states) return { consistent: true, states, modes: new Map() };
      const overlaps = alone ? [alone] : stages;
      return { consistent: false, core: { overlaps, modes: overlaps.flatMap((stage) => stage.episodes) } };
    },
    resources: {
      capacities: full.map((_, r) =>
        [...new Set([0, ...conditions.flatMap(({ start, end }) => [start, end])])].map((time) => ({
          time,
          capacity: capacity(r, isDipped(conditions, time)),
        })),
      ),
      uses: (_episode, _mode, route) => route.uses,
      validity: (_episode, _mode, route, time) => windows(route).find(({ end }) => time < end),
      alternatives: (e, mode) =>
        episodes[e].constant ? routes[e][mode].map((state) => ({ state, windows: windows(state) })) : undefined,
      place({ episode, window, aim, free }) {
        const [start, end] = [aim, Math.max(aim + window.duration, window.earliestEnd)];
        const mode = int(0, routes[episode].length - 1);
        const state = routes[episode][mode].find(
          (route) =>
            windows(route).some((valid) => valid.start <= start && end <= valid.end) &&
            route.uses.every(({ resource, amount }) => free[resource].freeUntil(start, end, amount) === end),
        );
        return state && { mode, start, end, segments: start < end ? [{ start, end, state }] : [] };
      },
    },
  };
  return { eventCount: 2 * count + 1, episodes, constraints, conditions, objective, domain, routes, holds, statesFor };
}

const isDipped = (conditions, time) => conditions.some(({ start, end }) => start <= time && time < end);
const ticks = ({ episodes }) => [...Array(Math.max(...episodes.map(({ deadline }) => deadline))).keys()];
const running = (placements, time) =>
  [...placements.keys()].filter((e) => placements[e]?.start <= time && time < placements[e].end);

function inTime({ episodes, constraints }, placements) {
  const time = (event) => (event === 0 ? 0 : placements[(event - 1) >> 1][event % 2 ? 'start' : 'end']);
  return (
    placements.every((p, e) => {
      const { release, deadline, minDuration, maxDuration } = episodes[e];
      return (
        !p ||
        (p.start >= release && p.end <= deadline && p.end - p.start >= minDuration && p.end - p.start <= maxDuration)
      );
    }) &&
    constraints.every(
      ({ from, to, min, max, when }) =>
        when.some((e) => !placements[e]) || (time(to) - time(from) >= min && time(to) - time(from) <= max),
    )
  );
}

export function isSolution(problem, { placements }) {
  const stateAt = (e, time) => placements[e].segments.find(({ start, end }) => start <= time && time < end)?.state;
  return (
    inTime(problem, placements) &&
    problem.episodes.every(({ optional, constant }, e) =>
      placements[e] ? !constant || placements[e].segments.length <= 1 : optional,
    ) &&
    ticks(problem).every((time) => {
      const active = running(placements, time);
      const states = active.map((e) => stateAt(e, time));
      return (
        active.every((e, i) => problem.routes[e][placements[e].mode].includes(states[i])) &&
        problem.holds(states, isDipped(problem.conditions, time))
      );
    })
  );
}

/** The least cost, or Infinity. With `only`, those episodes are required and no other exists. */
export function bruteForce(problem, only = undefined) {
  const { episodes, objective, conditions } = problem;
  let best = Infinity;
  const extend = (placements, cost) => {
    if (!inTime(problem, placements)) return;
    const stages = ticks(problem).map((time) => ({
      episodes: running(placements, time),
      conditions: isDipped(conditions, time) ? [0] : [],
    }));
    const modes = placements.map((placement) => placement?.mode);
    if (!problem.statesFor(stages, modes)) return;
    const e = placements.length;
    if (e === episodes.length) {
      best = Math.min(best, cost);
      return;
    }
    if (only ? !only.includes(e) : episodes[e].optional) extend([...placements, undefined], cost);
    if (only && !only.includes(e)) return;
    const { release, deadline, minDuration, maxDuration } = episodes[e];
    for (const [mode, utility] of episodes[e].modes.entries()) {
      for (let start = release; start <= deadline; start++) {
        for (let end = start + minDuration; end <= Math.min(deadline, start + maxDuration); end++) {
          extend(
            [...placements, { mode, start, end }],
            objective === 'makespan' ? Math.max(cost, end) : cost - utility,
          );
        }
      }
    }
  };
  extend([], 0);
  return best;
}
