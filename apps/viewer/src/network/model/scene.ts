import type { Constraint, DroppedFlow, Flow, Mission, Plan, PlannedFlow, PlanSegment } from 'amundsen';
import { type Clock, missionClock, type Span } from '../../time/clock.js';
import { type Channel, channelsOf } from './links.js';
import type { MissionReport, Revision, Slack } from './report.js';

/** A flow of the mission with what became of it. */
export interface Request {
  id: string;
  flow: Flow;
  /** When it may run. */
  window: Span;
  run?: PlannedFlow;
  slack?: Slack;
  dropped?: DroppedFlow;
  /** What it carried: all of its run, or what it did before a replan had to interrupt it. */
  segments: PlanSegment[];
  inConflict: boolean;
  ties: Tie[];
}

/** A constraint with its events looked up. */
export interface Tie {
  constraint: Constraint;
  from: Moment;
  to: Moment;
  inConflict: boolean;
}

/** Without a request, the origin. */
export interface Moment {
  request?: Request;
  side: 'start' | 'end';
}

/** A mission and its plan, indexed for drawing. */
export interface Scene {
  mission: Mission;
  plan: Plan;
  revision?: Revision;
  clock: Clock;
  extent: Span;
  /** Those in conflict, then those that run in order of their start, then the rest. */
  requests: Map<string, Request>;
  channels: Map<string, Channel>;
  nodes: string[];
}

export function sceneOf({ mission, plan, slack, revision }: MissionReport): Scene {
  const past = new Map(revision?.changes.map(({ flow, ran }) => [flow, ran]));
  const extent = extentOf(mission, plan);
  const positions = new Map(plan.flows.map(({ id }, i) => [id, i]));
  const dropped = new Map(plan.dropped.map((flow) => [flow.id, flow]));
  const conflict = new Set(plan.conflict?.flows);
  const list = mission.flows.map((flow): Request => {
    const { id, release = 0 } = flow;
    const position = positions.get(id) ?? -1;
    const window: Span = [release, Math.min(flow.deadline ?? Infinity, mission.horizon ?? Infinity)];
    const fate = { run: plan.flows[position], slack: slack[position], dropped: dropped.get(id) };
    const segments = fate.run?.segments ?? past.get(id) ?? [];
    return { id, flow, window, ...fate, segments, inConflict: conflict.has(id), ties: [] };
  });
  const rank = ({ inConflict, run }: Request): number => (inConflict ? 0 : run ? 1 : 2);
  list.sort((a, b) => rank(a) - rank(b) || spanOf(a)[0] - spanOf(b)[0]);
  const requests = new Map(list.map((request) => [request.id, request]));
  addTies(mission, plan, requests);
  const channels = channelsOf(
    mission,
    list.map(({ id, run, segments }) => ({ id, fec: run?.fec ?? null, segments })),
  );
  const nodes = [...new Set([...mission.links, ...mission.flows].flatMap(({ from, to }) => [from, to]))];
  return { mission, plan, revision, clock: missionClock(mission.epoch, extent[1]), extent, requests, channels, nodes };
}

/** When it runs or, failing that, when it might. */
export function spanOf({ run, window }: Request): Span {
  return run ? [run.start, run.end] : window;
}

export function timeOf({ request, side }: Moment): number | undefined {
  return request ? request.run?.[side] : 0;
}

export function leastDuration({ flow: { duration, volume, rate }, window }: Pick<Request, 'flow' | 'window'>): number {
  const stated = Array.isArray(duration) ? duration[0] : duration;
  if (volume !== undefined && rate) return Math.max(stated ?? 0, volume / rate);
  return stated ?? window[1] - window[0];
}

export function rateOf(request: Request): number {
  const { flow, run } = request;
  return run?.segments[0]?.rate ?? flow.rate ?? (flow.volume ?? 0) / leastDuration(request);
}

function addTies({ constraints = [] }: Mission, { conflict }: Plan, requests: Map<string, Request>): void {
  const blamed = new Set(conflict?.constraints);
  const moment = (event: string): Moment => ({
    request: event === 'origin' ? undefined : requests.get(event.slice(0, event.lastIndexOf('.'))),
    side: event.endsWith('.end') ? 'end' : 'start',
  });
  constraints.forEach((constraint, position) => {
    const [from, to] = [moment(constraint.from), moment(constraint.to)];
    const tie = { constraint, from, to, inConflict: blamed.has(constraint.id ?? position) };
    for (const request of new Set([from.request, to.request])) request?.ties.push(tie);
  });
}

/** Up to the horizon, unless that lies so far beyond all else that it would squeeze the picture. */
function extentOf({ horizon, flows }: Mission, plan: Plan): Span {
  const running = new Set(plan.flows.map(({ id }) => id));
  let last = plan.flows.reduce((latest, { end }) => Math.max(latest, end), 0);
  for (const flow of flows) {
    if (running.has(flow.id)) continue;
    const window: Span = [flow.release ?? 0, flow.deadline ?? horizon ?? Infinity];
    const ends = [window[0] + leastDuration({ flow, window }), window[1]].filter(Number.isFinite);
    last = Math.max(last, ...ends.map((end) => Math.min(end, horizon ?? Infinity)));
  }
  if (last === 0) return [0, horizon || 60];
  return [0, horizon && horizon <= 4 * last ? Math.max(horizon, last) : 1.25 * last];
}
