import type { Conflict as EpisodeConflict, Solution } from '@amundsen/episodic';
import type { CompiledMission } from '../compile/compile.js';
import { fits } from '../compile/limits.js';
import type { Network, Transfer } from '../compile/transfer.js';
import { validityOf } from '../compile/validity.js';
import { lackOfPath, lackOfTime } from '../explain/alone.js';
import { explainConflict } from '../explain/conflict.js';
import { explainDropped } from '../explain/dropped.js';
import { instant, listed, time } from '../explain/wording.js';
import type { Mission } from '../model/mission.js';
import type { Conflict, DroppedFlow } from '../model/plan.js';
import { contactAt, type Route, timelineOf } from '../topology/topology.js';
import type { Past } from './past.js';

/** Why each flow of the rest is left out, in words that fit one that has begun. */
export function explainLosses(
  rest: CompiledMission,
  solution: Solution<Route>,
  past: Past,
  deadline: number,
): DroppedFlow[] {
  const transfers = new Map(rest.network.transfers.map((transfer) => [transfer.id, transfer]));
  const now = instant(past.now, rest.network.epoch);
  const never = past.now > 0 ? `From ${now} on it cannot run` : undefined;
  return explainDropped(rest, solution, { deadline, never, running: (id) => past.flows.has(id) }).map((dropped) => {
    if (!past.flows.has(dropped.id)) return dropped;
    const opening = `It is running at ${now}, and cannot go on`;
    if (dropped.cause === 'contention') return { ...dropped, reason: `${opening}. ${dropped.reason}` };
    const transfer = transfers.get(dropped.id) as Transfer;
    const why =
      dropped.cause === 'constraint' ? 'its constraints leave it no time' : whyNot(rest.network, transfer).text;
    return { ...dropped, reason: `${opening}: ${why}.` };
  });
}

export function explainDeadlock(
  mission: Mission,
  rest: CompiledMission,
  conflict: EpisodeConflict,
  past: Past,
): Conflict {
  // Constraints are named as the user wrote them.
  const explained = explainConflict({ ...rest, mission }, conflict);
  if (past.now === 0) return explained;
  const running = explained.flows.filter((id) => past.flows.has(id));
  const now = instant(past.now, mission.epoch);
  if (running.length === 1 && explained.flows.length === 1 && explained.constraints.length === 0) {
    const { text, link } = whyNot(rest.network, rest.network.transfers[conflict.episodes[0]]);
    const message = `${running[0]} is running at ${now}, and cannot go on: ${text}.`;
    return { ...explained, links: link === undefined ? explained.links : [link], message };
  }
  const given = running.length > 0 ? `, when ${listed(running)} ${running.length > 1 ? 'are' : 'is'} running` : '';
  return { ...explained, message: `${explained.message} This is after what ran before ${now}${given}.` };
}

/** What stops a remainder that has the network to itself. */
function whyNot(network: Network, transfer: Transfer): { text: string; link?: string } {
  const { route, release, minDuration, codings } = transfer;
  const clock = (ticks: number): string => instant(ticks, network.epoch);
  const late = lackOfTime(network, transfer);
  if (late) return { text: `it needs another ${time(minDuration)}, and must end by ${clock(transfer.deadline)}` };
  if (!route) {
    const { cause, text } = lackOfPath(network, transfer);
    return { text: cause === 'window' ? 'its paths do not stay up and within its limits until it can end' : text };
  }

  const { topology } = network;
  const failures = route.flatMap((number) => {
    const arc = topology.arcs[number];
    const spell = timelineOf(arc).find(({ end, capacity }) => end > release && !fits(codings[0].load, capacity));
    return spell ? [{ arc, at: Math.max(spell.start, release) }] : [];
  });
  const [first] = failures.sort((a, b) => a.at - b.at);
  const valid = validityOf(topology, transfer, codings[0], route, release).end;
  if (first && first.at <= valid) {
    const state = contactAt(first.arc, first.at) ? 'is too narrow for it' : 'is down';
    return { text: `it is pinned to link ${first.arc.id}, which ${state} at ${clock(first.at)}`, link: first.arc.id };
  }
  return { text: `it is pinned to a path that passes its limit on loss or delay at ${clock(valid)}` };
}
