import { instant } from '../explain/wording.js';
import type { Plan, PlannedFlow, PlanSegment } from '../model/plan.js';
import { toTicks } from '../topology/ticks.js';
import { between } from './past.js';

/** How one flow differs between two plans. */
export interface PlanChange {
  flow: string;
  /**
   * `moved`: other times, and perhaps other routes. `rerouted`: the same start and end. `interrupted`: it had started,
   * and cannot go on. `removed`: it is no longer in the mission.
   */
  change: 'added' | 'moved' | 'rerouted' | 'dropped' | 'interrupted' | 'removed';
  /** A sentence for an operator. */
  message: string;
  /** What an interrupted or removed flow has already done, for which the new plan has no other place. */
  ran?: PlanSegment[];
}

/** Puts a point in time into words. */
type When = (seconds: number) => string;
type Way = Pick<PlanSegment, 'links' | 'rate'>;

export function sameRoute(a: Way, b: Way): boolean {
  return a.rate === b.rate && a.links.length === b.links.length && a.links.every((link, hop) => link === b.links[hop]);
}

/** `now` is in ticks. */
export function changesBetween(before: Plan, after: Plan, now: number, epoch: string | undefined): PlanChange[] {
  const when: When = (seconds) => instant(toTicks(seconds), epoch);
  const unmatched = new Map(before.flows.map((flow) => [flow.id, flow]));
  const droppedBefore = new Set(before.dropped.map(({ id }) => id));
  const changes: PlanChange[] = [];
  const ranOf = (flow: PlannedFlow | undefined): Pick<PlanChange, 'ran'> =>
    flow && toTicks(flow.start) < now ? { ran: between(flow.segments, -Infinity, now) } : {};

  for (const flow of after.flows) {
    const change = changeOf(unmatched.get(flow.id), flow, when);
    if (change) changes.push({ flow: flow.id, ...change });
    unmatched.delete(flow.id);
  }
  for (const { id, reason } of after.dropped) {
    const past = ranOf(unmatched.get(id));
    if (!droppedBefore.has(id))
      changes.push({ flow: id, change: past.ran ? 'interrupted' : 'dropped', message: reason, ...past });
    unmatched.delete(id);
  }
  for (const [id, flow] of unmatched) {
    changes.push({ flow: id, change: 'removed', message: 'It is no longer in the mission.', ...ranOf(flow) });
  }
  return changes;
}

function changeOf(old: PlannedFlow | undefined, flow: PlannedFlow, when: When): Omit<PlanChange, 'flow'> | undefined {
  const span = ({ start, end }: PlannedFlow): string => `from ${when(start)} to ${when(end)}`;
  if (!old) return { change: 'added', message: `It runs ${span(flow)} over ${routesOf(flow, when)}.` };
  const [was, is] = [old, flow].map(stretchesOf);
  const sameCoding = old.fec?.source === flow.fec?.source && old.fec?.parity === flow.fec?.parity;
  const sameRoutes = sameCoding && was.length === is.length && was.every((way, i) => sameRoute(way, is[i]));
  if (toTicks(old.start) !== toTicks(flow.start) || toTicks(old.end) !== toTicks(flow.end)) {
    const over = sameRoutes ? '' : `, and over ${routesOf(flow, when)}`;
    return { change: 'moved', message: `It runs ${span(flow)} instead of ${span(old)}${over}.` };
  }
  if (sameRoutes && was.every(({ start }, i) => start === is[i].start)) return undefined;
  const rate = was.at(-1)?.rate === is.at(-1)?.rate ? '' : ` at ${is.at(-1)?.rate} bit/s`;
  const coding = sameCoding ? '' : flow.fec ? ` with FEC (${flow.fec.source}, ${flow.fec.parity})` : ' without FEC';
  return { change: 'rerouted', message: `It runs${rate}${coding} over ${routesOf(flow, when)}.` };
}

/** The segments at which the route or the rate changes, and the first. */
function stretchesOf({ segments }: PlannedFlow): PlanSegment[] {
  return between(segments, -Infinity, Infinity).filter((segment, i, all) => i === 0 || !sameRoute(all[i - 1], segment));
}

function routesOf(flow: PlannedFlow, when: When): string {
  return stretchesOf(flow)
    .map(({ start, path }, i) => (i === 0 ? '' : `from ${when(start)} `) + path.join(' → '))
    .join(', then ');
}
