import type { Conflict as EpisodeConflict } from '@amundsen/episodic';
import type { CompiledMission } from '../compile/compile.js';
import { fits, usableArcs } from '../compile/limits.js';
import type { Network, Transfer } from '../compile/transfer.js';
import type { Conflict } from '../model/plan.js';
import { toSeconds } from '../topology/ticks.js';
import { timelineOf } from '../topology/topology.js';
import { lackOfPath, lackOfTime } from './alone.js';
import { listed, named, scaled, time } from './wording.js';

const MOST_LINKS = 8;

/** Puts a conflict into the mission's names, with the constraints and links involved and a sentence about it. */
export function explainConflict({ mission, network, problem }: CompiledMission, conflict: EpisodeConflict): Conflict {
  const { cycle, overload, minimal } = conflict;
  const episodes = new Set(conflict.episodes.toSorted((a, b) => a - b));
  const transfers = [...episodes].map((episode) => network.transfers[episode]);
  const flows = transfers.map((transfer) => transfer.id);
  const among = [...problem.constraints.keys()].filter((index) => {
    const { when } = problem.constraints[index];
    return when.length > 0 && when.every((episode) => episodes.has(episode));
  });
  const positions = (cycle ?? among).toSorted((a, b) => a - b);
  const given = positions.flatMap((position) => mission.constraints?.[position] ?? []);
  const ties = named(
    'constraint',
    given.map(({ id, from, to }) => id ?? `from ${from} to ${to}`),
  );
  const links = (cycle ? [] : (overload?.resources ?? bottlenecks(network, transfers))).map(
    (arc) => network.topology.arcs[arc].id,
  );
  const alone = transfers.length === 1;

  const why = (): string => {
    const own = alone ? lackOfTime(transfers[0]) : undefined;
    if (own) return own.text;
    if (cycle) return `no times meet ${ties} and ${alone ? 'its window and duration' : 'their windows and durations'}`;
    const under = given.length > 0 ? `, under ${ties}` : '';
    if (alone) return lackOfPath(network, transfers[0]).text + under;
    if (overload) {
      const [needed, available] = [overload.needed, overload.available].map((volume) =>
        scaled(toSeconds(volume), 'bit'),
      );
      const span = `between ${time(overload.start)} and ${time(overload.end)}`;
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

/** The arcs that these flows could take and that cannot always carry all who could, the most contested first. */
function bottlenecks(network: Network, transfers: readonly Transfer[]): number[] {
  const users = new Map<number, Transfer[]>();
  for (const transfer of transfers) {
    for (const arc of usableArcs(network, transfer)) users.set(arc, [...(users.get(arc) ?? []), transfer]);
  }
  const ranked = [...users].flatMap(([number, wanting]) => {
    const arc = network.topology.arcs[number];
    const load = wanting.reduce((sum, { codings }) => sum + Math.max(...codings.map((coding) => coding.load)), 0);
    const tight = timelineOf(arc).some(
      ({ start, end, capacity }) =>
        !fits(load, capacity) && wanting.some(({ release, deadline }) => release < end && start < deadline),
    );
    // Nearly every path of a flow takes one of the few arcs at its ends.
    const ends = wanting.filter(({ source, target }) => source === arc.from || target === arc.to).length;
    return tight ? [{ number, pressure: (load / arc.capacity) * (1 + ends / wanting.length) }] : [];
  });
  return ranked
    .sort((a, b) => b.pressure - a.pressure)
    .slice(0, MOST_LINKS)
    .map(({ number }) => number);
}
