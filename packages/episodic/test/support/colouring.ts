import { ANY_MODE } from '../../src/index.js';

// A domain with everything that a `Problem` can say. An episode's state is a colour from its mode's palette, no two
// episodes have one colour at once, and a condition takes a colour away.

const HORIZON = 4;

export function randomColouring(random, { events = 4, count = 4, objective = 'utility' } = {}) {
  const int = (low, high) => low + Math.floor(random() * (high - low + 1));
  const palette = () => [[0], [1], [2], [0, 1], [1, 2], [0, 2]][int(0, 5)];
  const palettes = Array.from({ length: count }, () => Array.from({ length: random() < 0.3 ? 2 : 1 }, palette));
  const episodes = palettes.map((modes) => {
    const start = int(0, events - 1);
    const minDuration = random() < 0.2 ? 0 : int(1, 2);
    return {
      start,
      end: random() < 0.9 ? int(start + 1, events) : int(1, events),
      minDuration,
      maxDuration: random() < 0.4 ? minDuration : Infinity,
      release: random() < 0.2 && start > 0 ? 1 : 0,
      deadline: Infinity,
      constant: random() < 0.5,
      optional: random() < 0.25,
      modes: modes.map(() => int(-1, 4)),
    };
  });
  const constraints = Array.from({ length: int(0, 2) }, () => {
    const min = int(-1, 1);
    const when = random() < 0.5 ? [int(0, count - 1)] : [];
    return { from: int(0, events), to: int(1, events), min, max: random() < 0.5 ? Infinity : min + int(0, 1), when };
  });
  for (let to = 1; to <= events; to++) constraints.push({ from: 0, to, min: 0, max: HORIZON, when: [] });
  const conditions = Array.from({ length: int(0, 3) }, () => {
    const start = int(0, 3);
    return { start, end: random() < 0.2 ? Infinity : start + int(1, 2), colour: int(0, 2) };
  });
  const problem = { eventCount: events + 1, episodes, constraints, conditions, objective, palettes };
  return { ...problem, domain: { solveStates: (query) => solveStates(problem, query) } };
}

/** Colours for each stage's episodes, or undefined. */
export function colour({ episodes, conditions, palettes }, stages, modes) {
  const slots = stages.flatMap((stage, s) => stage.episodes.map((episode) => ({ s, episode })));
  const states = stages.map(() => []);
  const held = [];
  const visit = (k) => {
    if (k === slots.length) return true;
    const { s, episode } = slots[k];
    const before = held[episode];
    for (const state of before === undefined ? palettes[episode][modes[episode]] : [before]) {
      if (states[s].includes(state) || stages[s].conditions.some((c) => conditions[c].colour === state)) continue;
      if (episodes[episode].constant) held[episode] = state;
      states[s].push(state);
      if (visit(k + 1)) return true;
      states[s].pop();
    }
    held[episode] = before;
    return false;
  };
  return visit(0) ? states : undefined;
}

const product = (lists) => lists.reduce((all, list) => all.flatMap((head) => list.map((x) => [...head, x])), [[]]);

function* solveStates(problem, query) {
  yield 1;
  const attempt = (stages, modes) => {
    const open = problem.palettes.map((list, e) => (modes[e] === ANY_MODE ? [...list.keys()] : [modes[e]]));
    for (const choice of product(open)) {
      const states = colour(problem, stages, choice);
      if (states) return { states, choice };
    }
  };
  const found = attempt(query.stages, query.modes);
  const present = [...new Set(query.stages.flatMap((stage) => stage.episodes))];
  if (found) {
    const open = present.filter((episode) => query.modes[episode] === ANY_MODE);
    return { consistent: true, states: found.states, modes: new Map(open.map((e) => [e, found.choice[e]])) };
  }
  let stages = query.stages;
  for (const [s, stage] of query.stages.entries()) {
    for (const key of ['episodes', 'conditions']) {
      for (const member of stage[key]) {
        const fewer = stages.with(s, { ...stages[s], [key]: stages[s][key].filter((other) => other !== member) });
        if (!attempt(fewer, query.modes)) stages = fewer;
      }
    }
  }
  let modes = Array.from(query.modes);
  for (const episode of present)
    if (!attempt(stages, modes.with(episode, ANY_MODE))) modes = modes.with(episode, ANY_MODE);
  const overlaps = stages.filter((stage) => stage.episodes.length > 0);
  return { consistent: false, core: { overlaps, modes: present.filter((episode) => modes[episode] !== ANY_MODE) } };
}

function timely({ episodes, constraints }, times, modes) {
  const within = (value, min, max) => min <= value && value <= max;
  return (
    episodes.every(
      ({ start, end, minDuration, maxDuration, release }, e) =>
        modes[e] === undefined ||
        (times[start] >= release && within(times[end] - times[start], minDuration, maxDuration)),
    ) &&
    constraints.every(
      (c) => c.when.some((e) => modes[e] === undefined) || within(times[c.to] - times[c.from], c.min, c.max),
    )
  );
}

const ticks = Array.from({ length: HORIZON }, (_, tick) => tick);
const covers = ({ start, end }, tick) => start <= tick && tick < end;

/** The least cost over all schedules on the grid, or Infinity. With `only`, just those episodes exist. */
export function bruteForce(problem, only = undefined) {
  const { episodes, conditions, eventCount, objective } = problem;
  const choices = product(
    episodes.map(({ modes, optional }, e) => {
      if (only) return only.includes(e) ? [...modes.keys()] : [undefined];
      return optional ? [undefined, ...modes.keys()] : [...modes.keys()];
    }),
  );
  let best = Infinity;
  for (const times of product([[0], ...Array(eventCount - 1).fill([...ticks, HORIZON])])) {
    for (const modes of choices) {
      if (!timely(problem, times, modes)) continue;
      const present = [...episodes.keys()].filter((e) => modes[e] !== undefined);
      const cost =
        objective === 'makespan'
          ? Math.max(0, ...present.map((e) => times[episodes[e].end]))
          : present.reduce((sum, e) => sum - episodes[e].modes[modes[e]], 0);
      if (cost >= best) continue;
      const stages = ticks.map((tick) => ({
        episodes: present.filter((e) => covers({ start: times[episodes[e].start], end: times[episodes[e].end] }, tick)),
        conditions: [...conditions.keys()].filter((c) => covers(conditions[c], tick)),
      }));
      if (colour(problem, stages, modes)) best = cost;
    }
  }
  return best;
}

export function isSolution(problem, { times, placements }) {
  const { episodes, conditions, palettes } = problem;
  const modes = placements.map((placement) => placement?.mode);
  const placed = placements.every((placement, e) => {
    if (!placement) return episodes[e].optional;
    const { start, end, mode, segments } = placement;
    const joints = [start, ...segments.map((segment) => segment.end)];
    return (
      start === times[episodes[e].start] &&
      end === times[episodes[e].end] &&
      joints.at(-1) === end &&
      (!episodes[e].constant || segments.length <= 1) &&
      segments.every((s, i) => s.start === joints[i] && s.start < s.end && palettes[e][mode].includes(s.state))
    );
  });
  const segments = placements.flatMap((placement) => placement?.segments ?? []);
  const apart = ticks.every((tick) => {
    const barred = new Set(conditions.filter((c) => covers(c, tick)).map((c) => c.colour));
    const used = segments.filter((segment) => covers(segment, tick)).map((segment) => segment.state);
    return new Set([...barred, ...used]).size === barred.size + used.length;
  });
  return placed && apart && timely(problem, times, modes);
}
