import { formatRate, formatTime } from '@amundsen/formats';
import { type EventRange, eventRanges, type Mission, type Plan, type PlannedFlow, type Replan } from 'amundsen';
import { printable, type Screen } from '../io/terminal.js';
import { type Clock, clockOf } from './clock.js';
import { table } from './table.js';
import { timeline } from './timeline.js';

/** A plan for people: the verdict, each flow's times, slack and routes, and what was dropped. */
export function planText(mission: Mission, plan: Plan | Replan, screen: Screen): string {
  const paragraphs = plan.objective === null ? withoutPlan(plan) : withPlan(mission, plan, screen);
  if ('changes' in plan) paragraphs.push(changesOf(plan));
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

function changesOf({ changes }: Replan): string[] {
  const rows = changes.map(({ flow, change, message }) => [flow, change, message]);
  return rows.length > 0 ? table(['Changed', 'How', 'Detail'], rows) : ['No flow has changed.'];
}

function withoutPlan({ conflict, suggestions = [] }: Plan): string[][] {
  if (!conflict) return [['unknown: the search ended with neither a plan nor a proof that there is none.']];
  const minimal =
    conflict.minimal && conflict.flows.length > 1 ? ['Without any one of these flows, the rest of them can run.'] : [];
  const facts = Object.entries({ Flows: conflict.flows, Links: conflict.links }).filter(([, ids]) => ids.length > 0);
  return [
    [`infeasible: ${printable(conflict.message)}`, ...minimal],
    facts.map(([heading, ids]) => `${heading}: ${printable(ids.join(', '))}`),
    suggestions.length > 0
      ? ['Any one of these changes gives a plan:', ...suggestions.map(({ message }) => `  ${printable(message)}`)]
      : [],
  ];
}

function withPlan(mission: Mission, plan: Plan, screen: Screen): string[][] {
  const ranges = eventRanges(plan);
  const clock = clockOf(mission.epoch);
  const flows = plan.flows.toSorted((a, b) => a.start - b.start);
  const rows = flows.flatMap((flow) => rowsOf(flow, ranges, clock));
  const dropped = plan.dropped.map(({ id, reason }) => [id, reason]);
  return [
    [verdict(mission, plan)],
    rows.length > 0 ? table(['Flow', 'Start', 'End', 'Slack', 'Rate', 'FEC', 'Route'], rows) : [],
    timeline(flows, ranges, clock, screen),
    dropped.length > 0 ? table(['Dropped', 'Why'], dropped) : [],
  ];
}

function verdict({ objective: goal = 'utility' }: Mission, { status, objective, bound, flows, dropped }: Plan): string {
  const value = (number: number | null): string => (goal === 'makespan' ? formatTime(number ?? 0) : String(number));
  const limit =
    status === 'optimal' ? '' : ` (no plan has ${goal === 'makespan' ? 'less' : 'more'} than ${value(bound)})`;
  return `${status}: ${flows.length} of ${flows.length + dropped.length} flows run, ${goal} ${value(objective)}${limit}`;
}

/** One row for each segment. The slack is how far apart the earliest and the latest start are. */
function rowsOf({ id, fec, segments }: PlannedFlow, ranges: ReadonlyMap<string, EventRange>, clock: Clock): string[][] {
  return segments.map(({ start, end, events, path, links, rate }, i) => {
    const { earliest, latest } = ranges.get(events[0]) as EventRange;
    const slack = latest === Infinity ? 'any' : formatTime(Math.round(1e6 * (latest - earliest)) / 1e6);
    const plainLinks = links.every((link, hop) => link === `${path[hop]}-${path[hop + 1]}`);
    const route = path.join(' → ') + (plainLinks ? '' : ` (${links.join(', ')})`);
    const coding = fec && i === 0 ? `${fec.source}+${fec.parity}` : '';
    return [i === 0 ? id : '', clock(start), clock(end), slack, i === 0 ? formatRate(rate) : '', coding, route];
  });
}
