import { check, type DroppedFlow, type EventRange, eventRanges, type Mission, type Plan, type Replan } from 'amundsen';
import type { MissionReport, Revision, Slack } from './report.js';

/** Checks the plan and works out its slack, so that the page needs no solver code. */
export function missionReport(mission: Mission, plan: Plan): MissionReport {
  const faults = faultsOf(mission, plan);
  const { version, status, objective, bound, flows, conflict, suggestions } = plan;
  const dropped = plan.dropped.map(tidy);
  return {
    kind: 'mission',
    mission,
    plan: { version, status, objective, bound, flows, dropped, control: [], conflict, suggestions },
    slack: faults.length === 0 ? slackOf(plan) : [],
    revision: revisionOf(plan),
    faults,
  };
}

function faultsOf(mission: Mission, plan: Plan): string[] {
  if (plan.status === 'optimal' || plan.status === 'feasible')
    return check(mission, plan).faults.map(({ message }) => message);
  const known = new Set(mission.flows.map(({ id }) => id));
  const strangers = plan.conflict?.flows.filter((id) => !known.has(id)) ?? [];
  const faults = strangers.map((id) => `The conflict names ${id}, which is no flow of the mission.`);
  if (plan.flows.length === 0) return faults;
  // A replan that cannot keep every required flow still has the others, and they must hold.
  const lenient: Mission = {
    ...mission,
    objective: 'utility',
    flows: mission.flows.map((flow) => ({ ...flow, optional: true })),
  };
  const rest = check(lenient, { ...plan, status: 'feasible', objective: 0, bound: 0 }).faults;
  return [
    ...faults,
    ...rest.filter(({ kind }) => kind !== 'objective' && kind !== 'status').map(({ message }) => message),
  ];
}

function slackOf(plan: Plan): Slack[] {
  if (plan.flows.length === 0) return [];
  const ranges = eventRanges(plan);
  const finite = (time: number): number | null => (Number.isFinite(time) ? time : null);
  return plan.flows.map(({ segments }) => {
    const start = ranges.get(segments[0].events[0]) as EventRange;
    const end = ranges.get(segments[segments.length - 1].events[1]) as EventRange;
    return { earliestStart: start.earliest, latestStart: finite(start.latest), latestEnd: finite(end.latest) };
  });
}

// The reader of plans lets the fields below pass unchecked, and a plan of another tool may use them in its own way.

function listOf<Item>(value: Item[] | undefined): Item[] {
  return Array.isArray(value) ? value.filter((item) => item !== null) : [];
}

function tidy({ id, reason, lostTo, links }: DroppedFlow): DroppedFlow {
  return { id, reason, lostTo: listOf(lostTo).map(String), links: listOf(links).map(String) };
}

function revisionOf({ now, changes }: Partial<Replan>): Revision | undefined {
  if (typeof now !== 'number' || !Array.isArray(changes)) return undefined;
  return {
    now,
    changes: listOf(changes).map(({ flow, change, ran }) => ({
      flow: String(flow),
      change: String(change),
      ran: listOf(ran).filter(
        ({ start, end, rate, path, links }) =>
          [start, end, rate].every(Number.isFinite) &&
          [path, links].every((names) => Array.isArray(names) && names.every((name) => typeof name === 'string')),
      ),
    })),
  };
}
