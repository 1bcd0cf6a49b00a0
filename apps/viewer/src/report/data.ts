import { check, type DroppedFlow, type EventRange, eventRanges, type Mission, type Plan } from 'amundsen';
import type { MissionReport, Slack } from '../network/model/report.js';

/** All that a page shows, as plain JSON. */
export type Report = MissionReport;

/** Checks the plan and works out its slack, so that the page needs no solver code. */
export function missionReport(mission: Mission, plan: Plan): MissionReport {
  const planned = plan.status === 'optimal' || plan.status === 'feasible';
  const faults = planned ? check(mission, plan).faults.map(({ message }) => message) : strangers(mission, plan);
  const slack = planned && faults.length === 0 ? slackOf(plan) : [];
  return { kind: 'mission', mission, plan: { ...plan, control: [], dropped: plan.dropped.map(tidy) }, slack, faults };
}

function strangers({ flows }: Mission, { conflict }: Plan): string[] {
  const known = new Set(flows.map(({ id }) => id));
  const unknown = conflict?.flows.filter((id) => !known.has(id)) ?? [];
  return unknown.map((id) => `The conflict names ${id}, which is no flow of the mission.`);
}

function slackOf(plan: Plan): Slack[] {
  const ranges = eventRanges(plan);
  const finite = (time: number): number | null => (Number.isFinite(time) ? time : null);
  return plan.flows.map(({ segments }) => {
    const start = ranges.get(segments[0].events[0]) as EventRange;
    const end = ranges.get(segments[segments.length - 1].events[1]) as EventRange;
    return { earliestStart: start.earliest, latestStart: finite(start.latest), latestEnd: finite(end.latest) };
  });
}

/** A plan of another tool may use these optional fields in its own way. */
function tidy({ lostTo, links, ...flow }: DroppedFlow): DroppedFlow {
  const names = (list: unknown): string[] => (Array.isArray(list) ? list.map(String) : []);
  return { ...flow, lostTo: names(lostTo), links: names(links) };
}
