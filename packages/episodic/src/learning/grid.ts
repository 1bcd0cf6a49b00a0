import type { Problem } from '../model/problem.js';
import type { Load } from './loads.js';
import type { Options } from './options.js';

/**
 * The times that the search needs to consider. Whether a schedule has states depends only on what it keeps apart, so
 * every solution can be shifted to the earliest schedule that keeps the same things apart. Each time in that one is
 * a sum of lower bounds and lags along a path.
 */
export interface Grid {
  /** In ticks: it divides every lag and lower bound. */
  readonly unit: number;
  /** In units: no such path is longer. */
  readonly horizon: number;
}

export function gridOf<State>(problem: Problem<State>, options: Options, loads: readonly Load[]): Grid {
  const { episodes, constraints, conditions } = problem;
  let unit = 0;
  let latestRelease = 0;
  const longestLag = new Float64Array(problem.eventCount);
  const release = (time: number): void => {
    if (time <= 0 || time === Infinity) return;
    unit = gcd(unit, time);
    latestRelease = Math.max(latestRelease, time);
  };
  const lag = (from: number, length: number): void => {
    if (!Number.isFinite(length)) return;
    unit = gcd(unit, Math.abs(length));
    longestLag[from] = Math.max(longestLag[from], length);
  };

  for (const [index, episode] of episodes.entries()) {
    if (episode.modes.length === 0) continue;
    release(episode.release);
    lag(episode.start, episode.minDuration);
    lag(episode.end, -episode.maxDuration);
    for (const { windows } of options[index] ?? []) for (const { start } of windows) release(start);
  }
  for (const { from, to, min, max, when } of constraints) {
    if (when.some((episode) => episodes[episode].modes.length === 0)) continue;
    lag(from, min);
    lag(to, -max);
  }
  for (const { end } of conditions) release(end);
  for (const { capacity } of loads) for (const { time } of capacity) release(time);
  unit ||= 1;
  return { unit, horizon: longestLag.reduce((sum, length) => sum + length / unit, latestRelease / unit) };
}

export function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}
