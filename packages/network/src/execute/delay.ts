import { TemporalNetwork } from '@amundsen/temporal';
import { networkOf } from '../compile/transfer.js';
import { time } from '../explain/wording.js';
import type { Mission } from '../model/mission.js';
import type { Plan, PlannedFlow } from '../model/plan.js';
import { flowOfEvent, spelledOut } from '../replan/flows.js';
import { between } from '../replan/past.js';
import { toSeconds, toTicks } from '../topology/ticks.js';
import { type LateEvent, RefusedObservation } from './types.js';

/** A flow's start or end that comes later than the plan has it. Times are in ticks. */
export interface Delay {
  readonly flow: PlannedFlow;
  readonly end: 'start' | 'end';
  readonly planned: number;
  readonly at: number;
}

export function delayOf(plan: Plan, { event, at, by }: LateEvent, now: number): Delay {
  const id = flowOfEvent(event);
  const end = event.slice(id.length + 1);
  const flow = plan.flows.find((flow) => flow.id === id);
  if (plan.dropped.some((flow) => flow.id === id))
    throw new RefusedObservation(`${id} is dropped, so it has no events`);
  if (!flow || (end !== 'start' && end !== 'end')) {
    throw new RefusedObservation(`unknown event ${JSON.stringify(event)}: name <flow>.start or <flow>.end`);
  }
  const planned = toTicks(flow[end]);
  return { flow, end, planned, at: at !== undefined ? toTicks(at) : by !== undefined ? planned + toTicks(by) : now };
}

/**
 * The solution of the control network that keeps the past, has the event late, and moves each other event no further
 * from its planned time than it must. Undefined if the slack does not reach.
 */
export function absorb(plan: Plan, { flow, end, at }: Delay, now: number): Plan | undefined {
  const event = end === 'start' ? flow.segments[0].events[0] : flow.segments[flow.segments.length - 1].events[1];
  const control = [...plan.control, { from: 'origin', to: event, min: toSeconds(at), max: null }];
  const network = new TemporalNetwork('origin');
  for (const { from, to, min, max } of control) {
    network.add({ from, to, min: toTicks(min ?? -Infinity), max: toTicks(max ?? Infinity) });
  }
  const planned = new Map<string, number>();
  for (const { segments } of plan.flows) {
    for (const { start, end, events } of segments) planned.set(events[0], toTicks(start)).set(events[1], toTicks(end));
  }
  for (const to of network.events()) if (!planned.has(to)) network.add({ from: 'origin', to, min: 0 });
  for (const [to, time] of planned)
    network.add({ from: 'origin', to, min: Math.min(time, now), max: time < now ? time : null });
  if (!network.isConsistent()) return undefined;

  // The latest times are a solution, so lower bounds that do not pass them hold together.
  const floors = [...planned].map(([to, time]) => ({ from: 'origin', to, min: Math.min(time, network.latest(to)) }));
  for (const floor of floors) network.add(floor);
  const timeOf = (name: string): number => toSeconds(network.earliest(name));
  const flows = plan.flows.map((old) =>
    withSegments(
      old,
      old.segments.map((segment) => ({ ...segment, start: timeOf(segment.events[0]), end: timeOf(segment.events[1]) })),
    ),
  );
  return { ...plan, flows, control };
}

/**
 * The mission in which the event cannot be earlier. A flow that has begun is not ours to cut short, so one that
 * overruns may pass its greatest duration and its deadline.
 */
export function missionWith(mission: Mission, { flow: { id, start }, end, at }: Delay, now: number): Mission {
  if (at > toTicks(mission.horizon ?? Infinity) && toTicks(start) < now) {
    throw new RefusedObservation(`${time(at)} is past the horizon of ${mission.horizon} s`);
  }
  const flows = mission.flows.map((flow) => {
    if (flow.id !== id || end === 'start' || toTicks(start) >= now) return flow;
    const [transfer] = networkOf({ ...mission, flows: [flow] }).transfers;
    const maxDuration = Math.max(transfer.maxDuration, at - toTicks(start));
    const deadline = Math.max(transfer.deadline, at);
    const within = maxDuration === transfer.maxDuration && deadline === transfer.deadline;
    return within ? flow : spelledOut(flow, { ...transfer, maxDuration, deadline });
  });
  const constraint = { from: 'origin', to: `${id}.${end}`, min: toSeconds(at) };
  return { ...mission, flows, constraints: [...(mission.constraints ?? []), constraint] };
}

/** The plan to mend: one in which a flow that has begun does what was observed. It need not be valid. */
export function planWith(plan: Plan, { flow, end, planned, at }: Delay, now: number): Plan {
  if (toTicks(flow.start) >= now) return plan;
  const later = (seconds: number): number => toSeconds(toTicks(seconds) + at - planned);
  let segments = between(flow.segments, -Infinity, Infinity);
  if (end === 'start' && at >= now) {
    segments = segments.map((segment) => ({ ...segment, start: later(segment.start), end: later(segment.end) }));
  } else {
    // A flow that is still running makes up at its end for what it missed at its start.
    const last = segments[segments.length - 1];
    if (end === 'end' || toTicks(flow.end) >= now) last.end = later(last.end);
    if (end === 'start') segments = between(segments, at, Infinity);
  }
  if (segments.length === 0) throw new RefusedObservation(`${flow.id} was stopped at ${flow.end} s already`);
  return { ...plan, flows: plan.flows.map((other) => (other === flow ? withSegments(flow, segments) : other)) };
}

function withSegments(flow: PlannedFlow, segments: PlannedFlow['segments']): PlannedFlow {
  return { ...flow, start: segments[0].start, end: segments[segments.length - 1].end, segments };
}
