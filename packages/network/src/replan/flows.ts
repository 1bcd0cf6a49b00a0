import type { Transfer } from '../compile/transfer.js';
import type { Flow, Mission } from '../model/mission.js';
import { toSeconds } from '../topology/ticks.js';

/** The flow with the transfer's rate, duration and window stated outright, so that none follows from another. */
export function spelledOut(flow: Flow, { rate, minDuration, maxDuration, release, deadline }: Transfer): Flow {
  const { volume: _, ...rest } = flow;
  const duration: Flow['duration'] = [toSeconds(minDuration), limitOf(maxDuration)];
  return { ...rest, rate, duration, release: toSeconds(release), deadline: limitOf(deadline) };
}

/** In seconds, with `null` for no limit. */
export function limitOf(ticks: number): number | null {
  return Number.isFinite(ticks) ? toSeconds(ticks) : null;
}

/** The id in `<flow>.start` or `<flow>.end`. For `origin` it is empty, which no id is. */
export function flowOfEvent(event: string): string {
  return event.slice(0, Math.max(0, event.lastIndexOf('.')));
}

/** The mission without some flows and their constraints. */
export function withoutFlows(mission: Mission, ids: ReadonlySet<string>): Mission {
  if (ids.size === 0) return mission;
  return {
    ...mission,
    flows: mission.flows.filter(({ id }) => !ids.has(id)),
    constraints: mission.constraints?.filter(
      ({ from, to }) => !ids.has(flowOfEvent(from)) && !ids.has(flowOfEvent(to)),
    ),
  };
}
