// The state solver as a theory: it judges each full assignment, and every core that it finds becomes a clause.

import { type Lit, not } from '@amundsen/opsat';
import type { StateCore } from '../model/domain.js';
import type { Placement, Solution } from '../model/solution.js';
import type { Work } from '../model/work.js';
import { Profile } from '../resources/profile.js';
import { placementsOf, stagesOf } from '../search/stages.js';
import type { Encoding } from './encoding.js';
import type { Option } from './options.js';

const MOST_CORES = 8;
/** Stages grow with the square of the episodes, so the earliest are asked about first, then four times as many. */
const FIRST_QUESTION = 100;

/**
 * Takes the engine's full assignment, and leaves the engine at its root. Returns the solution that the assignment
 * stands for, or rules the assignment out. Even then it may return a solution, with some optional episodes left out.
 */
export function* judge<State>(
  encoding: Encoding<State>,
  incumbent: Solution<State> | undefined,
): Work<Solution<State> | undefined> {
  const { problem, engine, choices, timeline } = encoding;
  const { episodes, domain } = problem;
  const times = timeline.times();
  const modes = choices.map((choice) => choice.mode);
  const picked = choices.map((choice) => choice.option);
  engine.restart();
  yield 5 + episodes.length;
  const placements = placeAsPicked(encoding, times, modes, picked);
  if (placements) return { times, placements };

  const preferred = picked.map((option, e) => option?.state ?? incumbent?.placements[e]?.segments[0]?.state);
  const present = new Map([...modes.entries()].filter(([, mode]) => mode >= 0));
  let complete = true;
  const byStart = [...present.keys()].sort((a, b) => times[episodes[a].start] - times[episodes[b].start]);
  for (let cores = 0, size = FIRST_QUESTION; cores < MOST_CORES; ) {
    const asked = byStart.slice(0, size).filter((episode) => present.has(episode));
    const stages = stagesOf(problem, times, asked);
    const answer = yield* domain.solveStates({ stages, modes, preferred });
    yield 5 + stages.reduce((sum, stage) => sum + stage.episodes.length / 4, 0);
    if (answer.consistent && size < byStart.length) {
      size *= 4;
      continue;
    }
    if (answer.consistent) {
      return complete ? { times, placements: placementsOf(problem, times, present, stages, answer.states) } : undefined;
    }
    cores++;
    engine.addClause(clauseOf(encoding, answer.core, modes));
    // Without one episode of this core, the next question finds another core or a lesser solution.
    const worth = (e: number): number => (episodes[e].optional ? episodes[e].modes[modes[e]] : Infinity);
    const members = answer.core.overlaps.flatMap((overlap) => overlap.episodes);
    const dropped = members.reduce((a, b) => (worth(b) <= worth(a) ? b : a));
    complete &&= episodes[dropped].optional;
    present.delete(dropped);
  }
  return undefined;
}

/** One of the core's episodes is absent or has another mode, or one of its overlaps comes apart. */
function clauseOf<State>({ problem, choices, timeline }: Encoding<State>, core: StateCore, modes: number[]): Lit[] {
  return [
    ...core.modes.map((episode) => not(choices[episode].modes[modes[episode]])),
    ...core.overlaps.flatMap(({ episodes, conditions }) => [
      ...episodes.map((episode) => not(choices[episode].present)),
      ...timeline.apart(
        episodes,
        conditions.map((condition) => problem.conditions[condition]),
      ),
    ]),
  ];
}

/** The placements, if every episode that needs a state has an option picked and these fit the resources. */
function placeAsPicked<State>(
  { problem }: Encoding<State>,
  times: readonly number[],
  modes: readonly number[],
  picked: readonly (Option<State> | undefined)[],
): (Placement<State> | undefined)[] | undefined {
  const capacities = problem.domain.resources?.capacities ?? [];
  const profiles: Profile[] = [];
  const placements = new Array<Placement<State> | undefined>(modes.length).fill(undefined);
  for (const [episode, mode] of modes.entries()) {
    if (mode < 0) continue;
    const start = times[problem.episodes[episode].start];
    const end = times[problem.episodes[episode].end];
    const option = picked[episode];
    if (start < end && !option) return undefined;
    for (const { resource, amount } of option?.uses ?? []) {
      profiles[resource] ??= new Profile(capacities[resource]);
      if (profiles[resource].freeUntil(start, end, amount) < end) return undefined;
      profiles[resource].take(start, end, amount);
    }
    placements[episode] = { mode, start, end, segments: option ? [{ start, end, state: option.state }] : [] };
  }
  return placements;
}
