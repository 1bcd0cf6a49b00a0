import { ANY_MODE, type Stage, type StateCore, type Work, within } from '@amundsen/episodic';
import type { Network } from '../compile/transfer.js';
import { Failure } from './conflict-search.js';
import type { Condition } from './demand.js';
import { type Question, routeStages } from './routing.js';

/** The work that one attempt to make a core smaller may take. */
const ATTEMPT = 5000;

/** Shrinks a failure by deletion: flows and conditions, by halves, and then the modes that matter. */
export function* coreOf(
  network: Network,
  conditions: readonly Condition[],
  question: Question,
  failure: Failure,
): Work<StateCore> {
  let overlaps: Stage[] = [...failure.episodes].map(([stage, episodes]) => ({
    episodes: [...episodes],
    conditions: question.stages[stage].conditions,
  }));
  const relaxed = new Set<number>();
  const mode = (episode: number): number => (relaxed.has(episode) ? ANY_MODE : question.mode(episode));

  function* fails(candidate: readonly Stage[]): Work<boolean> {
    const stages = candidate.filter((stage) => stage.episodes.length > 0);
    const answer = yield* within(
      ATTEMPT,
      routeStages(network, conditions, { stages, mode, preferred: () => undefined }),
    );
    return answer instanceof Failure;
  }

  function* shed(stage: number, part: keyof Stage, members: readonly number[]): Work {
    if (members.length === 0) return;
    const gone = new Set(members);
    const rest = overlaps[stage][part].filter((member) => !gone.has(member));
    const candidate = overlaps.with(stage, { ...overlaps[stage], [part]: rest });
    if (yield* fails(candidate)) {
      overlaps = candidate;
    } else if (members.length > 1) {
      yield* shed(stage, part, members.slice(0, members.length >> 1));
      yield* shed(stage, part, members.slice(members.length >> 1));
    }
  }

  for (const stage of overlaps.keys()) yield* shed(stage, 'episodes', overlaps[stage].episodes);
  overlaps = overlaps.filter((stage) => stage.episodes.length > 0);
  for (const stage of overlaps.keys()) yield* shed(stage, 'conditions', overlaps[stage].conditions);

  const modes: number[] = [];
  for (const episode of new Set(overlaps.flatMap((stage) => stage.episodes))) {
    const { codings, levels } = network.transfers[episode];
    if (mode(episode) === ANY_MODE || codings.length * levels <= 1) continue;
    relaxed.add(episode);
    if (yield* fails(overlaps)) continue;
    relaxed.delete(episode);
    modes.push(episode);
  }
  return { overlaps, modes };
}
