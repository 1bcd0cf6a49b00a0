import type { Constraint, Flow } from '@amundsen/network';
import { quote } from '../input/fault.js';
import type { Findings } from '../input/findings.js';
import { closest } from '../input/suggest.js';

/** Constraints name events that exist, and repeat no id. */
export function checkConstraints(
  constraints: (Constraint | undefined)[],
  flows: (Flow | undefined)[],
  findings: Findings,
): void {
  const flowIds = new Set<string>();
  for (const flow of flows) if (flow?.id !== undefined) flowIds.add(flow.id);
  const ids = new Set<string>();
  constraints.forEach((constraint, index) => {
    if (!constraint) return;
    for (const end of ['from', 'to'] as const) {
      const event = constraint[end];
      if (event === undefined || isEvent(event, flowIds)) continue;
      findings.fault(['constraints', index, end], `unknown event ${quote(event)}`, () => adviseOnEvent(event, flowIds));
    }
    if (constraint.id === undefined) return;
    if (ids.has(constraint.id)) {
      const cause = `the constraint id ${quote(constraint.id)} is repeated`;
      findings.fault(['constraints', index, 'id'], cause, 'Give each constraint an id of its own');
    }
    ids.add(constraint.id);
  });
}

function isEvent(event: string, flowIds: Set<string>): boolean {
  if (event.endsWith('.start')) return flowIds.has(event.slice(0, -'.start'.length));
  return event.endsWith('.end') ? flowIds.has(event.slice(0, -'.end'.length)) : event === 'origin';
}

function adviseOnEvent(event: string, flowIds: Set<string>): string {
  const dot = event.lastIndexOf('.');
  const flow = flowIds.has(event) ? event : closest(dot < 0 ? event : event.slice(0, dot), flowIds);
  if (flow === undefined) return 'Events are origin, <flow>.start and <flow>.end';
  const side = flow === event ? undefined : closest(event.slice(dot + 1), ['start', 'end']);
  return `Did you mean ${(side ? [side] : ['start', 'end']).map((end) => quote(`${flow}.${end}`)).join(' or ')}?`;
}
