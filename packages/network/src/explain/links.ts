import { type Conflict, type SolveOptions, solve } from '@amundsen/episodic';
import { type CompiledMission, compile } from '../compile/compile.js';
import { fits, usableArcs } from '../compile/limits.js';
import type { Network, Transfer } from '../compile/transfer.js';
import { timelineOf } from '../topology/topology.js';
import { applySuggestion, keepFlows, withoutObjective } from './changes.js';

/** In seconds, for all questions together. */
const TIME_FOR_ALL = 1.5;
const WORK_FOR_ONE = 40_000;

/** The links that may have a part in a conflict, the likeliest first. */
export function suspectLinks(network: Network, { episodes, cycle, overload }: Conflict): string[] {
  const { arcs } = network.topology;
  const ids = (numbers: readonly number[]): string[] => numbers.map((arc) => arcs[arc].id);
  if (cycle) return [];
  if (!overload)
    return ids(
      bottlenecks(
        network,
        episodes.map((episode) => network.transfers[episode]),
      ),
    );
  const up = overload.resources.filter((arc) =>
    arcs[arc].contacts.some(({ start, end }) => start < overload.end && overload.start < end),
  );
  return ids(up.length > 0 ? up : overload.resources);
}

/** The suspects, without those that deletion clears in the time that there is: the conflict stands however wide they are. */
export async function linksToBlame(
  { mission, network }: CompiledMission,
  conflict: Conflict,
  { seed, signal, since, timeLimit }: Pick<SolveOptions, 'seed' | 'signal'> & { since: number; timeLimit: number },
): Promise<string[]> {
  const suspects = suspectLinks(network, conflict);
  const transfers = conflict.episodes.map((episode) => network.transfers[episode]);
  if (conflict.overload || transfers.length < 2) return suspects;
  const end = Math.min(since + 900 * timeLimit, performance.now() + 1000 * TIME_FOR_ALL);
  const ids = new Set(transfers.map(({ id }) => id));
  const extra = transfers.reduce((sum, transfer) => sum + heaviestLoad(transfer), 0);
  const cleared = new Set<string>();
  let core = withoutObjective(keepFlows(mission, (id) => ids.has(id)));
  // The least contested half goes first, as it is the likeliest to be cleared whole.
  const clear = async (links: readonly string[]): Promise<void> => {
    const left = (end - performance.now()) / 1000;
    if (links.length === 0 || left <= 0 || signal?.aborted) return;
    const widened = links.reduce(
      (wide, link) => applySuggestion(wide, { change: 'capacity', link, extra, message: '' }),
      core,
    );
    const { status } = await solve(compile(widened).problem, {
      seed,
      signal,
      timeLimit: left,
      workLimit: WORK_FOR_ONE,
      minimal: false,
    });
    if (status === 'infeasible') {
      core = widened;
      for (const link of links) cleared.add(link);
    } else if (links.length > 1) {
      await clear(links.slice(links.length >> 1));
      await clear(links.slice(0, links.length >> 1));
    }
  };
  await clear(suspects);
  return suspects.filter((link) => !cleared.has(link));
}

function heaviestLoad({ codings }: Transfer): number {
  return Math.max(...codings.map((coding) => coding.load));
}

/** The arcs that these flows could take and that cannot always carry all who could, the most contested first. */
function bottlenecks(network: Network, transfers: readonly Transfer[]): number[] {
  const users = new Map<number, Transfer[]>();
  for (const transfer of transfers) {
    for (const arc of usableArcs(network, transfer)) users.set(arc, [...(users.get(arc) ?? []), transfer]);
  }
  const ranked = [...users].flatMap(([number, wanting]) => {
    const arc = network.topology.arcs[number];
    const load = wanting.reduce((sum, transfer) => sum + heaviestLoad(transfer), 0);
    const tight = timelineOf(arc).some(
      ({ start, end, capacity }) =>
        !fits(load, capacity) && wanting.some(({ release, deadline }) => release < end && start < deadline),
    );
    // Nearly every path of a flow takes one of the few arcs at its ends.
    const ends = wanting.filter(({ source, target }) => source === arc.from || target === arc.to).length;
    return tight ? [{ number, pressure: (load / arc.capacity) * (1 + ends / wanting.length) }] : [];
  });
  return ranked.sort((a, b) => b.pressure - a.pressure).map(({ number }) => number);
}
