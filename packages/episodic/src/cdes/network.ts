import { type Reason, TemporalNetwork } from '@amundsen/temporal';
import { ORIGIN, type Problem } from '../model/problem.js';
import { ABSENT, type Choice } from './choice.js';
import type { Point } from './spans.js';

/** Why a bound is in the network. */
export interface Source {
  /** The bound is void unless these are present. */
  readonly episodes: readonly number[];
  readonly constraint?: number;
  /** Neighbours in a total order. */
  readonly link?: readonly [before: Point, after: Point];
}

export type Network = TemporalNetwork<number, Source>;

/** The simple temporal network of the present episodes, all of which must end by `horizon`. */
export function networkOf(problem: Problem, choice: Choice, horizon: number): Network {
  const network: Network = new TemporalNetwork(ORIGIN);
  problem.episodes.forEach(({ start, end, minDuration, maxDuration, release, deadline }, episode) => {
    if (choice[episode] === ABSENT) return;
    const label = { episodes: [episode] };
    network.add({ from: start, to: end, min: minDuration, max: maxDuration, label });
    if (release > 0) network.add({ from: ORIGIN, to: start, min: release, label });
    const latest = Math.min(deadline, horizon);
    if (latest < Infinity) network.add({ from: ORIGIN, to: end, max: latest, label });
  });
  problem.constraints.forEach(({ from, to, min, max, when }, constraint) => {
    if (when.some((episode) => choice[episode] === ABSENT)) return;
    network.add({ from, to, min, max, label: { episodes: when, constraint } });
  });
  for (const event of network.events()) if (event !== ORIGIN) network.add({ from: ORIGIN, to: event, min: 0 });
  return network;
}

/** Adds the episodes on which these bounds depend. */
export function blame(episodes: Set<number>, reasons: readonly Reason<number, Source>[] | null): void {
  for (const { constraint } of reasons ?? [])
    for (const episode of constraint.label?.episodes ?? []) episodes.add(episode);
}

/** Each event at its earliest time. Those that the network does not mention are free, and stay at 0. */
export function earliestTimes(problem: Problem, network: Network): number[] {
  const times = new Array<number>(problem.eventCount).fill(0);
  for (const [event, time] of network.schedule()) times[event] = time;
  return times;
}
