import type { Mission } from '../model/mission.js';
import type { ControlConstraint, Plan, PlannedFlow, PlanSegment } from '../model/plan.js';
import { eventName } from '../planner/assemble.js';
import { toTicks } from '../topology/ticks.js';
import { sameRoute } from './changes.js';
import { limitOf } from './flows.js';
import type { Past, Started } from './past.js';

type Schedule = Pick<Plan, 'flows' | 'control'>;

/** Joins the past and a plan for the rest. The control network fixes each past event at its time. */
export function stitch(mission: Mission, past: Past, rest: Schedule): Schedule {
  const planned = new Map(rest.flows.map((flow) => [flow.id, flow]));
  /** The events of the rest that have another name in the whole, or none, being the present instant. */
  const renamed = new Map<string, string | null>();
  const fixed: ControlConstraint[] = [];
  const flows = mission.flows.flatMap(({ id }): PlannedFlow[] => {
    const started = past.flows.get(id);
    const remainder = planned.get(id);
    if (!started || (started.running && !remainder)) return remainder ? [remainder] : [];
    const future = remainder?.segments ?? [];
    const segments = joined(started, future);
    const firstFuture = segments.length - future.length;
    renamed.set(`${id}.start`, null);
    for (const [i, { events }] of future.entries()) renamed.set(events[1], segments[firstFuture + i].events[1]);
    const fix = (to: string, time: number): number => fixed.push({ from: 'origin', to, min: time, max: time });
    fix(segments[0].events[0], started.start);
    for (const { events, end } of segments.slice(0, firstFuture)) fix(events[1], end);
    return [{ id, start: started.start, end: remainder?.end ?? started.end, fec: started.fec, segments }];
  });

  const control = rest.control.flatMap((constraint): ControlConstraint[] => {
    const [from, to] = [constraint.from, constraint.to].map((event) =>
      renamed.has(event) ? renamed.get(event) : event,
    );
    if (from && to) return [{ ...constraint, from, to }];
    const shift = (from ? 0 : past.now) - (to ? 0 : past.now);
    const [min, max] = [constraint.min, constraint.max].map((bound) =>
      bound === null ? null : limitOf(toTicks(bound) + shift),
    );
    return (from ?? 'origin') === (to ?? 'origin') ? [] : [{ from: from ?? 'origin', to: to ?? 'origin', min, max }];
  });
  return { flows, control: [...fixed, ...control] };
}

/** A flow that stays on its route has no event at the present instant. */
function joined({ id, segments: before }: Started, after: readonly PlanSegment[]): PlanSegment[] {
  const last = before[before.length - 1];
  const segments =
    after.length > 0 && sameRoute(last, after[0])
      ? [...before.slice(0, -1), { ...after[0], start: last.start }, ...after.slice(1)]
      : [...before, ...after];
  return segments.map((segment, i) => ({
    ...segment,
    events: [eventName(id, i, segments.length), eventName(id, i + 1, segments.length)],
  }));
}
