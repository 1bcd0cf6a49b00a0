import type { Alternative, Use } from '../model/domain.js';
import type { Episode, Problem } from '../model/problem.js';
import type { Work } from '../model/work.js';

/** The alternatives that a whole problem may list, and that one episode may. */
const MOST_IN_ALL = 6000;
const MOST_FOR_ONE = 32;

/** One way for an episode to hold from its start to its end. */
export interface Option<State = unknown> extends Alternative<State> {
  readonly mode: number;
  readonly uses: readonly Use[];
}

/** By episode: all of its options, or undefined if they are left to the state solver. */
export type Options<State = unknown> = readonly (readonly Option<State>[] | undefined)[];

export function* listOptions<State>({ episodes, domain: { resources } }: Problem<State>): Work<Options<State>> {
  const live = episodes.filter((episode) => episode.modes.length > 0).length;
  const most = Math.max(1, Math.min(MOST_FOR_ONE, Math.floor(MOST_IN_ALL / live)));
  const optionsOf = ({ modes, minDuration }: Episode, episode: number): Option<State>[] | undefined => {
    // An episode that may have no length may need no state at all.
    if (!resources?.alternatives || minDuration === 0) return undefined;
    const options: Option<State>[] = [];
    for (const mode of modes.keys()) {
      const alternatives = resources.alternatives(episode, mode, most);
      if (!alternatives) return undefined;
      for (const { state, windows } of alternatives) {
        options.push({ mode, state, windows, uses: resources.uses(episode, mode, state) });
      }
    }
    return options;
  };

  const all: (Option<State>[] | undefined)[] = [];
  for (const [index, episode] of episodes.entries()) {
    all.push(optionsOf(episode, index));
    if (episode.modes.length > 0) yield 5 * episode.modes.length * (all[index]?.length ?? most);
  }
  return all;
}
