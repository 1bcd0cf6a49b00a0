import { ORIGIN, type Resources, type Window } from '@amundsen/episodic';
import { type CompiledMission, compile } from '../compile/compile.js';
import { type Network, networkOf, type Transfer } from '../compile/transfer.js';
import type { Constraint, Flow, Mission } from '../model/mission.js';
import { toTicks } from '../topology/ticks.js';
import type { Route } from '../topology/topology.js';
import { flowOfEvent, limitOf, spelledOut } from './flows.js';
import { codingOf, routeReader } from './kept.js';
import type { Past } from './past.js';

/**
 * What is left of a mission, as a problem of its own. Finished flows are gone, and nothing starts before the present.
 * Of a running flow there is a remainder that starts exactly now, in the same coding and, if it is pinned, on the same
 * route. Constraints keep their positions, and those on past events become bounds from the origin.
 */
export function restOf(mission: Mission, whole: Network, past: Past): CompiledMission {
  const { now } = past;
  const flows = mission.flows.flatMap((flow, index) => remainderOf(flow, whole.transfers[index], past));
  const constraints = mission.constraints?.map((constraint) => restated(constraint, past));
  const rest = { ...mission, flows, constraints };

  const network = networkOf(rest);
  const routeOf = routeReader(network.topology);
  const transfers = network.transfers.map((transfer, index): Transfer => {
    const started = past.flows.get(transfer.id);
    if (!started) return transfer;
    return {
      ...transfer,
      // Unlike a flow, a remainder may be empty.
      minDuration: toTicks((flows[index].duration as number[])[0]),
      codings: transfer.codings.filter((coding) => coding === codingOf(transfer, started.fec)),
      route: transfer.pinned ? routeOf(transfer, started.segments[0].links) : undefined,
    };
  });
  const compiled = compile(rest, { ...network, transfers });
  const { problem } = compiled;
  const startNow = problem.episodes.flatMap(({ start }, episode) =>
    past.flows.has(transfers[episode].id) ? [{ from: ORIGIN, to: start, min: now, max: now, when: [episode] }] : [],
  );
  const resources = allowingEmpty(compiled);
  const domain = { ...problem.domain, resources };
  return {
    ...compiled,
    resources,
    problem: { ...problem, domain, constraints: [...problem.constraints, ...startNow] },
  };
}

function remainderOf(flow: Flow, transfer: Transfer, { now, flows }: Past): Flow[] {
  const started = flows.get(flow.id);
  if (!started) return [transfer.release >= now ? flow : spelledOut(flow, { ...transfer, release: now })];
  if (!started.running) return [];
  const elapsed = now - toTicks(started.start);
  const remainder = {
    ...transfer,
    rate: transfer.pinned ? started.segments[0].rate : transfer.rate,
    release: now,
    minDuration: Math.max(0, transfer.minDuration - elapsed),
    maxDuration: transfer.maxDuration - elapsed,
  };
  return [spelledOut(flow, remainder)];
}

function restated(constraint: Constraint, past: Past): Constraint {
  const [from, to] = [constraint.from, constraint.to].map((event) => anchorOf(event, past));
  const shift = from.offset - to.offset;
  const min = constraint.min === null ? -Infinity : toTicks(constraint.min ?? 0);
  const max = toTicks(constraint.max ?? Infinity);
  return { ...constraint, from: from.event, to: to.event, min: limitOf(min + shift), max: limitOf(max + shift) };
}

/**
 * An event as so many ticks after an event of the rest. A running flow's start hangs on its remainder's, rather than on
 * the origin, so that its constraints are void if it is dropped.
 */
function anchorOf(event: string, { now, flows }: Past): { event: string; offset: number } {
  const started = flows.get(flowOfEvent(event));
  if (!started) return { event, offset: 0 };
  const isStart = event.endsWith('.start');
  if (!started.running) return { event: 'origin', offset: toTicks(isStart ? started.start : started.end) };
  return { event, offset: isStart ? toTicks(started.start) - now : 0 };
}

/** A running flow that has lasted long enough may end at once, and then needs no route. */
function allowingEmpty({ resources, problem }: CompiledMission): Resources<Route> {
  const mayEnd = ({ duration, earliestStart, earliestEnd }: Window): boolean =>
    duration === 0 && earliestEnd <= earliestStart;
  const { bestAlone } = resources;
  return {
    ...resources,
    place(request) {
      const start = request.window.earliestStart;
      return mayEnd(request.window) ? { mode: 0, start, end: start, segments: [] } : resources.place(request);
    },
    bestAlone:
      bestAlone &&
      function* (episode, window) {
        return mayEnd(window) ? problem.episodes[episode].modes[0] : yield* bestAlone(episode, window);
      },
  };
}
