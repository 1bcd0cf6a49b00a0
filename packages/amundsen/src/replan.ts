import { InputError, type MissionInput, parseTime, toMission, toPlan } from '@amundsen/formats';
import { type Plan, PlanMismatch, type Replan, replanMission } from '@amundsen/network';
import { requireLimits, type SearchOptions } from './options.js';

export interface ReplanOptions extends Pick<SearchOptions, 'timeLimit' | 'since' | 'seed' | 'signal'> {
  /** In seconds, or with a unit. What ran before it stays. Default 0. */
  now?: number | string;
}

/** Beyond this, in seconds, times are no longer exact. */
const LAST_INSTANT = 1e9;

/**
 * Plans a changed mission, and keeps as much of an earlier plan as it can. Rejects with an `InputError` if that plan is
 * one of another mission, or if the mission does not allow what has already run.
 */
export async function replan(input: MissionInput, old: Plan, options: ReplanOptions = {}): Promise<Replan> {
  const { since = performance.now(), timeLimit, seed, signal } = options;
  requireLimits(options);
  const now = instantOf(options.now ?? 0);
  return replanMission(toMission(input), toPlan(old), { now, since, timeLimit, seed, signal }).catch(asInputError);
}

export function instantOf(now: number | string): number {
  const seconds = parseTime(now);
  if (!(seconds >= 0 && seconds <= LAST_INSTANT)) throw new RangeError('`now` must be a time from 0 to 1e9 s.');
  return seconds;
}

export function asInputError(error: unknown): never {
  throw error instanceof PlanMismatch ? new InputError([{ cause: error.message }]) : error;
}
