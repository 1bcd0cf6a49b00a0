import { ANY_MODE } from '../model/domain.js';
import type { Problem } from '../model/problem.js';

/** In place of a mode: the episode is left out. */
export const ABSENT = -2;

/** By episode: its mode, `ANY_MODE` or `ABSENT`. CDES proper orders the events of one choice at a time. */
export type Choice = readonly number[];

/** Why a choice has no solution. */
export interface Refutation {
  /** These cannot all be present, */
  readonly episodes: Set<number>;
  /** at least while these among them keep their modes. */
  readonly modes: Set<number>;
  /** The constraints of a negative cycle, where that is the whole proof. */
  readonly cycle?: readonly number[];
}

/** Whether what the episode chooses in one stage binds it in all others. */
export function tiesStages(problem: Problem, choice: Choice, episode: number): boolean {
  return problem.episodes[episode].constant || choice[episode] === ANY_MODE;
}
