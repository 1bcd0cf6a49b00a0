import { TemporalNetwork } from '@amundsen/temporal';
import type { Window } from '../model/domain.js';
import { ORIGIN, type Problem, type TemporalConstraint } from '../model/problem.js';
import type { Conflict } from '../model/solution.js';

/** Each implied duration costs a shortest-path search, so their number times that of tied episodes stays below this. */
const IMPLIED_DURATIONS_WORK = 100_000;
const LAST_END = -1;

/** What time alone implies, in a problem with resources. For an optional episode it holds if that is present. */
export interface TimeBounds {
  /** By event: its episode, or -1 for the origin. */
  readonly owner: Int32Array;
  /** By event. */
  readonly earliest: Float64Array;
  readonly latest: Float64Array;
  /** By event: the makespan is at least this much later. */
  readonly tail: Float64Array;
  /** By episode. */
  readonly minDuration: Float64Array;
  readonly maxDuration: Float64Array;
  /** By episode: the constraints between it and other episodes. */
  readonly ties: readonly (readonly TemporalConstraint[])[];
}

/** Propagates the temporal constraints. If the required episodes contradict them, gives that conflict instead. */
export function timeBounds(problem: Problem): TimeBounds | Conflict {
  const { episodes, constraints, eventCount } = problem;
  const owner = new Int32Array(eventCount).fill(-1);
  const earliest = new Float64Array(eventCount);
  const latest = new Float64Array(eventCount);
  const tail = new Float64Array(eventCount);
  const minDuration = Float64Array.from(episodes, (episode) => episode.minDuration);
  const maxDuration = Float64Array.from(episodes, (episode) => episode.maxDuration);
  const ties = episodes.map((): TemporalConstraint[] => []);
  const bounds = { owner, earliest, latest, tail, minDuration, maxDuration, ties };

  for (const [index, { start, end, release, deadline, optional, modes }] of episodes.entries()) {
    owner[start] = owner[end] = index;
    earliest[start] = Math.max(0, release);
    earliest[end] = earliest[start] + minDuration[index];
    latest[end] = deadline;
    latest[start] = deadline - minDuration[index];
    tail[start] = minDuration[index];
    if (!optional && (modes.length === 0 || !windowAlone(problem, bounds, index))) {
      return { episodes: [index], minimal: false, cycle: modes.length === 0 ? undefined : [] };
    }
  }
  const conflict = boundRequired(problem, bounds);
  if (conflict) return conflict;
  for (const constraint of constraints) {
    if (constraint.when.some((episode) => episodes[episode].modes.length === 0)) continue;
    boundOptional(problem, bounds, constraint);
    const [a, b] = [owner[constraint.from], owner[constraint.to]];
    if (a < 0 || b < 0 || a === b) continue;
    ties[a].push(constraint);
    ties[b].push(constraint);
  }
  return bounds;
}

function boundRequired({ episodes, constraints }: Problem, bounds: TimeBounds): Conflict | undefined {
  const network = new TemporalNetwork<number, number>(ORIGIN);
  const tied = new Set<number>();
  constraints.forEach(({ from, to, min, max, when }, label) => {
    if (when.some((episode) => episodes[episode].optional)) return;
    network.add({ from, to, min, max, label });
    for (const episode of when) tied.add(episode);
  });
  for (const index of tied) {
    const { start, end, minDuration, maxDuration, deadline } = episodes[index];
    network.add({ from: ORIGIN, to: start, min: bounds.earliest[start] });
    network.add({ from: ORIGIN, to: end, max: deadline });
    network.add({ from: start, to: end, min: minDuration, max: maxDuration });
    network.add({ from: end, to: LAST_END, min: 0 });
  }
  const cycle = network.conflict();
  if (cycle) {
    const events = cycle.reasons.flatMap(({ constraint }) => [constraint.from, constraint.to]);
    const involved = new Set(events.filter((event) => event > ORIGIN).map((event) => bounds.owner[event]));
    return { episodes: [...involved], minimal: false, cycle: cycle.labels };
  }
  const events = [...tied].flatMap((index) => [episodes[index].start, episodes[index].end]);
  for (const event of events) {
    bounds.earliest[event] = network.earliest(event);
    bounds.latest[event] = network.latest(event);
  }
  for (const event of events) bounds.tail[event] = -network.bounds(LAST_END, event).max;
  const flexible = [...tied].filter((index) => episodes[index].minDuration < episodes[index].maxDuration);
  for (const index of flexible.slice(0, IMPLIED_DURATIONS_WORK / tied.size)) {
    const { min, max } = network.bounds(episodes[index].start, episodes[index].end);
    bounds.minDuration[index] = min;
    bounds.maxDuration[index] = max;
  }
  return undefined;
}

/** Applies a constraint to the one episode on whose presence it depends, or to its one episode. */
function boundOptional({ episodes }: Problem, bounds: TimeBounds, { from, to, min, max, when }: TemporalConstraint) {
  const { owner, earliest, latest, minDuration, maxDuration } = bounds;
  const episode = owner[from] === owner[to] ? owner[from] : when.find((index) => episodes[index].optional);
  if (episode === undefined || episode < 0) return;
  if (when.some((index) => index !== episode && episodes[index].optional)) return;
  if (from === to) {
    if (min > 0 || max < 0) maxDuration[episode] = -1;
  } else if (owner[from] === owner[to]) {
    const forward = from === episodes[episode].start;
    minDuration[episode] = Math.max(minDuration[episode], forward ? min : -max);
    maxDuration[episode] = Math.min(maxDuration[episode], forward ? max : -min);
  } else if (min > max) {
    maxDuration[episode] = -1;
  } else {
    const [own, other, least, most] = owner[to] === episode ? [to, from, min, max] : [from, to, -max, -min];
    earliest[own] = Math.max(earliest[own], earliest[other] + least);
    latest[own] = Math.min(latest[own], latest[other] + most);
  }
}

/** The window that bounds on the two events and on the duration leave, if any. */
export function windowBetween(
  startLow: number,
  startHigh: number,
  endLow: number,
  endHigh: number,
  minDuration: number,
  maxDuration: number,
): Window | undefined {
  const earliestStart = Math.max(startLow, endLow - maxDuration);
  const latestStart = Math.min(startHigh, endHigh - minDuration);
  if (earliestStart > latestStart || endLow > endHigh || minDuration > maxDuration) return undefined;
  return { earliestStart, latestStart, earliestEnd: endLow, duration: minDuration };
}

/** Where an episode can lie, wherever the others are, if all end by `horizon`. */
export function windowAlone(
  problem: Problem,
  { earliest, latest, tail, minDuration, maxDuration }: TimeBounds,
  episode: number,
  horizon = Infinity,
): Window | undefined {
  const { start, end } = problem.episodes[episode];
  return windowBetween(
    earliest[start],
    Math.min(latest[start], horizon - tail[start]),
    earliest[end],
    Math.min(latest[end], horizon - tail[end]),
    minDuration[episode],
    maxDuration[episode],
  );
}

/** The required episodes given, and those whose ties may have narrowed their windows: what a proof from those needs. */
export function withSupport(problem: Problem, bounds: TimeBounds, episodes: readonly number[]): number[] {
  const narrowed = new Set(
    episodes.filter((index) => {
      const { start, end, release, deadline, minDuration } = problem.episodes[index];
      const { earliest, latest } = bounds;
      if (bounds.minDuration[index] > minDuration) return true;
      if (earliest[start] > Math.max(0, release) || latest[start] < deadline - minDuration) return true;
      return earliest[end] > earliest[start] + minDuration || latest[end] < deadline;
    }),
  );
  for (const index of narrowed) {
    for (const { when } of bounds.ties[index]) {
      for (const other of when) if (!problem.episodes[other].optional) narrowed.add(other);
    }
  }
  return [...new Set([...episodes, ...narrowed])];
}

export function endIn(window: Window, start: number): number {
  return Math.max(start + window.duration, window.earliestEnd);
}
