import type { Mission } from '../model/mission.js';
import { at, micros, type Report } from './fault.js';
import { lossAfter, periodAt } from './rules.js';
import type { Leg, Run } from './runs.js';
import type { Schedules } from './schedules.js';

/** Windows, durations, and segments that follow each other without a gap. */
export function checkTimes({ flow, needs, legs }: Run, schedules: Schedules, report: Report): void {
  const { id } = flow;
  const flows = [id];
  const [start, end] = [legs[0].startEvent, legs[legs.length - 1].endEvent];
  const fault = (text: string, time: number): void => report({ kind: 'time', message: `${id} ${text}.`, flows, time });
  const [first, last] = [schedules.earliest(start), schedules.latest(end)];
  if (first < needs.release) fault(`starts at ${at(first)}, before its release at ${at(needs.release)}`, first);
  if (last > needs.deadline)
    fault(`runs for ${at(last)} from time 0, past its deadline at ${at(needs.deadline)}`, needs.deadline);
  const shortest = -schedules.most(end, start, -needs.shortest);
  const longest = schedules.most(start, end, needs.longest);
  if (shortest < needs.shortest) fault(`lasts ${at(Math.max(0, shortest))}, less than ${at(needs.shortest)}`, first);
  if (longest > needs.longest) fault(`lasts ${at(longest)}, more than ${at(needs.longest)}`, first);
  legs.forEach(({ start: time, startEvent, endEvent }, i) => {
    if (legs.length > 1 && schedules.most(endEvent, startEvent, 0) > 0) {
      fault(`has a segment, the one from ${at(time)}, that ends before it starts`, time);
    }
    // Printed times that differ are reported where the segments are read.
    if (i === 0 || legs[i - 1].end !== time) return;
    const previous = legs[i - 1].endEvent;
    if (schedules.most(previous, startEvent, 0) > 0 || schedules.most(startEvent, previous, 0) > 0) {
      report({ kind: 'gap', message: `${id} has a gap or an overlap at its reroute at ${at(time)}.`, flows, time });
    }
  });
}

export function checkConstraints(mission: Mission, runs: readonly Run[], schedules: Schedules, report: Report): void {
  const byId = new Map(runs.map((run) => [run.flow.id, run.legs]));
  const flowOf = (name: string): string[] => (name === 'origin' ? [] : [name.slice(0, name.lastIndexOf('.'))]);
  const eventOf = (name: string): number | undefined => {
    if (name === 'origin') return 0;
    const legs = byId.get(flowOf(name)[0]);
    return name.endsWith('.start') ? legs?.[0].startEvent : legs?.at(-1)?.endEvent;
  };
  for (const constraint of mission.constraints ?? []) {
    const [from, to] = [eventOf(constraint.from), eventOf(constraint.to)];
    if (from === undefined || to === undefined) continue;
    const min = constraint.min === undefined ? 0 : micros(constraint.min, -Infinity);
    const max = micros(constraint.max);
    const [least, most] = [0 - schedules.most(to, from, -min), schedules.most(from, to, max)];
    if (least >= min && most <= max) continue;
    const what = least < min ? `${at(least)}, less than ${at(min)}` : `${at(most)}, more than ${at(max)}`;
    const name = constraint.id === undefined ? 'A constraint' : `Constraint ${constraint.id}`;
    const message = `${name} is missed: from ${constraint.from} to ${constraint.to} is ${what}.`;
    const flows = [...new Set([...flowOf(constraint.from), ...flowOf(constraint.to)])];
    report({ kind: 'constraint', message, flows, time: schedules.earliest(to) });
  }
}

/** Is there a schedule in which the leg has any length? */
export function mayRun(leg: Leg, schedules: Schedules): boolean {
  return leg.start < leg.end || schedules.most(leg.startEvent, leg.endEvent, 0) > 0;
}

/** The leg's links are up, and within the limits on loss and delay, at every instant at which it may run. */
export function checkPath({ flow, fec }: Run, leg: Leg, schedules: Schedules, report: Report): void {
  const flows = [flow.id];
  const end = leg.links.length > 0 && mayRun(leg, schedules) ? schedules.latest(leg.endEvent) : -Infinity;
  for (let time = schedules.earliest(leg.startEvent); time < end; ) {
    let [loss, delay, next] = [0, 0, end];
    let overLoss: string | undefined;
    let overDelay: string | undefined;
    for (const link of leg.links) {
      const period = periodAt(link, time);
      if (!period) {
        const message = `${flow.id} takes link ${link.id} at ${at(time)}, when it is down.`;
        report({ kind: 'closed', message, flows, link: link.id, time });
        return;
      }
      loss += lossAfter(fec, period.loss);
      delay += period.delay;
      next = Math.min(next, period.end);
      if (loss > (flow.maxLoss ?? Infinity) + 1e-12) overLoss ??= link.id;
      if (delay > micros(flow.maxDelay)) overDelay ??= link.id;
    }
    if (overLoss !== undefined) {
      const message = `${flow.id} has a loss of ${Number(loss.toPrecision(9))} at ${at(time)}, and passes its limit of ${flow.maxLoss} on link ${overLoss}.`;
      report({ kind: 'loss', message, flows, link: overLoss, time });
    }
    if (overDelay !== undefined) {
      const message = `${flow.id} has a delay of ${at(delay)} at ${at(time)}, and passes its limit of ${flow.maxDelay} s on link ${overDelay}.`;
      report({ kind: 'delay', message, flows, link: overDelay, time });
    }
    time = (overLoss ?? overDelay) === undefined ? next : end;
  }
}
