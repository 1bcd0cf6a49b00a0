import { checkPlan } from '../check/check.js';
import type { Network } from '../compile/transfer.js';
import type { Mission } from '../model/mission.js';
import type { Plan, PlannedFlow, PlanSegment } from '../model/plan.js';
import { toSeconds, toTicks } from '../topology/ticks.js';
import { flowOfEvent, spelledOut } from './flows.js';
import { PlanMismatch } from './mismatch.js';

/** What a flow has done so far. Its segments end no later than the present. */
export interface Started extends PlannedFlow {
  readonly running: boolean;
}

/** The flows of the mission that started before `now`, which is in ticks. */
export interface Past {
  readonly now: number;
  readonly flows: ReadonlyMap<string, Started>;
}

/** Throws a `PlanMismatch` if the mission does not allow what has already happened. */
export function pastOf(mission: Mission, network: Network, plan: Plan, now: number): Past {
  const known = new Set(mission.flows.map(({ id }) => id));
  const flows = new Map<string, Started>();
  for (const flow of plan.flows) {
    if (!known.has(flow.id) || toTicks(flow.start) >= now) continue;
    const running = toTicks(flow.end) > now;
    const end = running ? toSeconds(now) : flow.end;
    flows.set(flow.id, { ...flow, end, segments: between(flow.segments, -Infinity, now), running });
  }
  const past = { now, flows };
  const faults = flows.size > 0 ? faultsOf(mission, network, past) : [];
  if (faults.length === 0) return past;
  throw new PlanMismatch(`what ran before ${toSeconds(now)} s breaks the mission`, faults);
}

/** The parts of the segments that lie between two times, in ticks. Those of no length are left out. */
export function between(segments: readonly PlanSegment[], from: number, to: number): PlanSegment[] {
  return segments.flatMap((segment) => {
    const [start, end] = [Math.max(toTicks(segment.start), from), Math.min(toTicks(segment.end), to)];
    return start < end ? [{ ...segment, start: toSeconds(start), end: toSeconds(end) }] : [];
  });
}

/** Checks the past as a plan of its own, in which a running flow may be as short as it is. */
function faultsOf(mission: Mission, { transfers }: Network, past: Past): string[] {
  const flows = mission.flows.flatMap((flow, index) => {
    const started = past.flows.get(flow.id);
    if (!started) return [];
    return started.running ? spelledOut(flow, { ...transfers[index], minDuration: 0 }) : flow;
  });
  const open = (event: string): boolean =>
    event.endsWith('.end') && past.flows.get(flowOfEvent(event))?.running === true;
  const constraints = mission.constraints?.filter(({ from, to }) => !open(from) && !open(to));
  return printedFaults({ ...mission, flows, constraints }, { flows: [...past.flows.values()], dropped: [] });
}

/** What is wrong with flows at their printed times, whatever a control network might allow. */
export function printedFaults(mission: Mission, { flows, dropped }: Pick<Plan, 'flows' | 'dropped'>): string[] {
  // The checker reports the missing objective, and then passes over the control network.
  const plan: Plan = { version: 1, status: 'feasible', objective: null, bound: null, flows, dropped, control: [] };
  return checkPlan(mission, plan)
    .faults.filter(({ kind }) => kind !== 'objective')
    .map(({ message }) => message);
}
