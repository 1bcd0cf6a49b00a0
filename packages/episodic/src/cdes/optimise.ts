import type { Episode } from '../model/problem.js';
import type { Work } from '../model/work.js';
import type { Blackboard } from '../search/blackboard.js';
import { cdes } from './cdes.js';
import { ABSENT, type Choice, type Refutation } from './choice.js';
import { earliestTimes, networkOf } from './network.js';
import type { Context } from './ordering.js';

/** Each solution sets the horizon of the next search, until one is refuted. */
export function* shortenMakespan<State>(context: Context<State>, board: Blackboard<State>, choice: Choice): Work {
  const { problem } = context;
  const times = earliestTimes(problem, networkOf(problem, choice, Infinity));
  for (const [episode, { end }] of problem.episodes.entries())
    if (choice[episode] !== ABSENT) board.raiseBound(times[end]);
  while (!board.settled) {
    const { cost } = board;
    const outcome = yield* cdes(context, choice, cost - 1);
    if ('times' in outcome) board.offer(outcome);
    else board.raiseBound(cost);
  }
}

/** By episode: the modes, or `ABSENT`, that are still open to it, the best first. */
type Options = readonly (readonly number[])[];

interface Nogood extends Refutation {
  readonly choice: Choice;
}

/**
 * Conflict-directed branch and bound over modes and presence. Each node tries the best choice that is open to it,
 * and if that is refuted, branches on which member of the refutation gives way.
 */
export function* raiseUtility<State>(context: Context<State>, board: Blackboard<State>): Work {
  const { episodes } = context.problem;
  const nogoods: Nogood[] = [];
  const open: Options[] = [episodes.map(optionsOf)];
  for (let options = open.pop(); options; options = open.pop()) {
    const choice = options.map((list) => list[0]);
    yield episodes.length / 20 + nogoods.length / 5;
    const utility = choice.reduce((sum, mode, episode) => sum + utilityOf(episodes[episode], mode), 0);
    if (!board.improves(-utility)) continue;
    let nogood = nogoods.find((known) => [...known.episodes].every((e) => agrees(known, e, choice[e])));
    if (!nogood) {
      const outcome = yield* cdes(context, choice, Infinity);
      if ('times' in outcome) {
        board.offer(outcome);
        continue;
      }
      nogood = { ...outcome, choice };
      nogoods.push(nogood);
    }
    open.push(...branches(episodes, options, nogood).reverse());
  }
  board.raiseBound(board.cost);
}

/** The ways to escape a nogood, which share no choice, with the cheapest first. */
function branches(episodes: readonly Episode[], options: Options, nogood: Nogood): Options[] {
  const escapes = [...nogood.episodes].flatMap((episode) => {
    const rest = options[episode].filter((mode) => !agrees(nogood, episode, mode));
    if (rest.length === 0) return [];
    const loss = utilityOf(episodes[episode], options[episode][0]) - utilityOf(episodes[episode], rest[0]);
    return [{ episode, rest, loss }];
  });
  const kept = [...options];
  return escapes
    .sort((a, b) => a.loss - b.loss)
    .map(({ episode, rest }) => {
      const branch = kept.with(episode, rest);
      kept[episode] = options[episode].filter((mode) => !rest.includes(mode));
      return branch;
    });
}

function agrees(nogood: Nogood, episode: number, mode: number): boolean {
  return nogood.modes.has(episode) ? mode === nogood.choice[episode] : mode !== ABSENT;
}

function optionsOf(episode: Episode): number[] {
  const options = episode.optional ? [...episode.modes.keys(), ABSENT] : [...episode.modes.keys()];
  return options.sort((a, b) => utilityOf(episode, b) - utilityOf(episode, a));
}

function utilityOf(episode: Episode, mode: number): number {
  return mode === ABSENT ? 0 : episode.modes[mode];
}
