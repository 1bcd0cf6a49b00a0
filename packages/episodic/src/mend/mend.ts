import type { Episode, Problem } from '../model/problem.js';
import { type Conflict, costOf, type Result, type Statistics } from '../model/solution.js';
import { Clock } from '../search/clock.js';
import { seededRandom } from '../search/random.js';
import { type SolveOptions, solve } from '../solve.js';
import { restoreKept } from './restore.js';
import { lenientWorkspace, type Placements, salvage } from './salvage.js';

export interface MendOptions<State>
  extends Pick<SolveOptions, 'timeLimit' | 'since' | 'seed' | 'signal' | 'onProgress'> {
  /** By episode: the earlier solution, valid or not. */
  readonly keep: Placements<State>;
  /** Episodes that are under way. An optional one gives way to required episodes alone. */
  readonly running: readonly number[];
  /** Optional episodes that the earlier solution left out. They get only what room is left. */
  readonly spare: readonly number[];
}

export interface Mended<State> {
  /** They hold together in any case. Unless the status is `feasible`, required episodes are missing. */
  readonly placements: Placements<State>;
  readonly status: 'feasible' | 'infeasible' | 'unknown';
  readonly conflict?: Conflict;
  readonly statistics: Statistics;
}

/** Solves a problem with resources while changing an earlier solution as little as it can. */
export async function mend<State>(problem: Problem<State>, options: MendOptions<State>): Promise<Mended<State>> {
  const { keep, running, spare, timeLimit = 20, since = performance.now(), seed = 1, signal } = options;
  const { episodes, domain } = problem;
  const { resources } = domain;
  if (!resources) throw new TypeError('Only a problem with resources can be mended.');
  const clock = new Clock(since, 1000 * timeLimit, signal);
  const random = seededRandom(seed);
  const aside = new Set([...running, ...spare]);
  const urgent = byImportance(episodes, running);
  const rest = byImportance(
    episodes,
    [...episodes.keys()].filter((episode) => !aside.has(episode)),
  );
  const gather = (from: Placements<State>, others: readonly number[]): Promise<Placements<State>> =>
    salvage(problem, resources, { keep: from, urgent, rest: others }, clock, random);

  let placements = await gather(keep, rest);
  let result: Result<State> | undefined;
  // A required episode without a mode cannot be placed either, but the search proves that and names it.
  const wanted = ({ optional, modes }: Episode): boolean => !optional || modes.length > 0;
  if ([...urgent, ...rest].some((episode) => !placements[episode] && wanted(episodes[episode]))) {
    const claims = [await gather(keep, []), placements, []].map((held) =>
      running.filter((episode) => episodes[episode].optional && held[episode]),
    );
    const from = placements.map((placement, episode) => placement ?? keep[episode]);
    result = await insisting(problem, claims, { ...options, keep: from, timeLimit, since });
    if ('solution' in result && isBetter(problem, running, result.solution.placements, placements)) {
      const space = lenientWorkspace(problem, resources, random, keep);
      space.schedule.load(result.solution.placements);
      await clock.run(restoreKept(space));
      placements = space.solution().placements;
    }
  }
  if (spare.length > 0) {
    const fuller = await gather(placements, [...rest, ...byImportance(episodes, spare)]);
    // What an exact search placed on the edge of the tolerance is not put back.
    if (placements.every((placement, episode) => !placement || fuller[episode])) placements = fuller;
  }

  const statistics = result?.statistics ?? { orders: 0 };
  if (isComplete(problem, placements)) return { placements, status: 'feasible', statistics };
  if (result?.status !== 'infeasible') return { placements, status: 'unknown', statistics };
  return { placements, status: 'infeasible', conflict: result.conflict, statistics };
}

/**
 * Solves with each set of optional episodes in turn made required, until one has a solution. The last set is empty, so
 * a conflict that is returned is one of the problem itself.
 */
async function insisting<State>(
  problem: Problem<State>,
  claims: readonly (readonly number[])[],
  options: MendOptions<State> & { timeLimit: number; since: number },
): Promise<Result<State>> {
  const [claim, ...fallbacks] = claims;
  const others = fallbacks.filter((other) => String(other) !== String(claim));
  const [required, spare, running] = [claim, options.spare, options.running].map((list) => new Set(list));
  // What is under way outweighs any one episode that is not.
  const bonus = problem.episodes.reduce((most, { modes }) => Math.max(most, ...modes.map(Math.abs)), 0);
  const episodes = problem.episodes.map((episode, index) => {
    if (required.has(index)) return { ...episode, optional: false };
    if (spare.has(index)) return { ...episode, modes: [] };
    if (!running.has(index) || !episode.optional) return episode;
    return { ...episode, modes: episode.modes.map((utility) => utility + 2 * bonus) };
  });
  const last = claim.length === 0;
  const used = (performance.now() - options.since) / 1000;
  const timeLimit = last ? options.timeLimit : Math.min(options.timeLimit, (used + options.timeLimit) / 2);
  const result = await solve({ ...problem, episodes }, { ...options, timeLimit, minimal: last });
  return last || 'solution' in result ? result : insisting(problem, others, options);
}

function byImportance(episodes: readonly Episode[], indices: readonly number[]): number[] {
  const worth = episodes.map(({ optional, modes }) =>
    optional ? Math.max(-Number.MAX_VALUE, ...modes) : Number.MAX_VALUE,
  );
  return indices.toSorted((a, b) => Math.sign(worth[b] - worth[a]));
}

function isComplete<State>({ episodes }: Problem<State>, placements: Placements<State>): boolean {
  return episodes.every(({ optional }, episode) => optional || placements[episode]);
}

/** `solution` is complete. A tie goes to the incumbent, which has moved nothing. */
function isBetter<State>(
  problem: Problem<State>,
  running: readonly number[],
  solution: Placements<State>,
  incumbent: Placements<State>,
): boolean {
  if (!isComplete(problem, incumbent)) return true;
  const goingOn = (placements: Placements<State>): number => running.filter((episode) => placements[episode]).length;
  const saved = goingOn(solution) - goingOn(incumbent);
  return saved === 0 ? costOf(problem, solution) < costOf(problem, incumbent) : saved > 0;
}
