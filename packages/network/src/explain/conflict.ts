import type { Conflict as EpisodeConflict } from '@amundsen/episodic';
import type { CompiledMission } from '../compile/compile.js';
import type { Conflict } from '../model/plan.js';
import { toSeconds } from '../topology/ticks.js';
import { lackOfPath, lackOfTime } from './alone.js';
import { suspectLinks } from './links.js';
import { instant, listed, named, scaled } from './wording.js';

const MOST_LINKS = 8;

/** Puts a conflict into the mission's names, with the constraints and links involved and a sentence about it. */
export function explainConflict(
  { mission, network, problem }: CompiledMission,
  conflict: EpisodeConflict,
  suspects = suspectLinks(network, conflict),
): Conflict {
  const { cycle, overload, minimal } = conflict;
  const episodes = new Set(conflict.episodes.toSorted((a, b) => a - b));
  const transfers = [...episodes].map((episode) => network.transfers[episode]);
  const flows = transfers.map((transfer) => transfer.id);
  const among = [...problem.constraints.keys()].filter((index) => {
    const { when, min, max } = problem.constraints[index];
    // One from the origin to itself concerns no flow, and holds or fails by itself.
    return when.length > 0 ? when.every((episode) => episodes.has(episode)) : min > 0 || max < 0;
  });
  const positions = (cycle ?? among).toSorted((a, b) => a - b);
  const given = positions.flatMap((position) => mission.constraints?.[position] ?? []);
  const ties = named(
    'constraint',
    given.map(({ id, from, to }) => id ?? `from ${from} to ${to}`),
  );
  const links = overload ? suspects : suspects.slice(0, MOST_LINKS);
  const alone = transfers.length === 1;

  const why = (): string => {
    const own = alone ? lackOfTime(network, transfers[0]) : undefined;
    if (own) return own.text;
    if (cycle) return `no times meet ${ties} and ${alone ? 'its window and duration' : 'their windows and durations'}`;
    const under = given.length > 0 ? `, under ${ties}` : '';
    if (alone) return lackOfPath(network, transfers[0]).text + under;
    if (overload) {
      const [needed, available] = [overload.needed, overload.available].map((volume) =>
        scaled(toSeconds(volume), 'bit'),
      );
      const span = `between ${instant(overload.start, mission.epoch)} and ${instant(overload.end, mission.epoch)}`;
      return `${span} they must send ${needed} over ${named('link', links)}, which can carry ${available}${under}`;
    }
    if (links.length > 0) return `within their windows they need more of ${named('link', links)} than there is${under}`;
    return `their paths are not up at times that suit them all${under}`;
  };
  const message =
    flows.length === 0
      ? `No times meet ${ties}.`
      : `${listed(flows)} ${alone ? 'cannot run' : flows.length === 2 ? 'cannot both run' : 'cannot all run'}: ${why()}.`;
  return { flows, constraints: given.map(({ id }, i) => id ?? positions[i]), links, minimal, message };
}
