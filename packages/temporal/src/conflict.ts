import type { Conflict, Reason } from './types.js';

/** Thrown by a question that has no answer because the network is inconsistent, or cannot be controlled. */
export class ConflictError<Event = unknown, Label = unknown> extends Error {
  override readonly name = 'ConflictError';
  readonly conflict: Conflict<Event, Label>;

  constructor(summary: string, conflict: Conflict<Event, Label>) {
    const shown = conflict.reasons.slice(0, REASONS_SHOWN).map(describeReason);
    const hidden = conflict.reasons.length - shown.length;
    super(`${summary}: ${shown.join(', ')}${hidden > 0 ? ` and ${hidden} more` : ''}`);
    this.conflict = conflict;
  }
}

const REASONS_SHOWN = 8;

export function conflictOf<Event, Label>(reasons: Reason<Event, Label>[], excess: number): Conflict<Event, Label> {
  const labels = new Set<Label>();
  for (const { constraint } of reasons) if (constraint.label !== undefined) labels.add(constraint.label);
  return { reasons, labels: [...labels], excess };
}

/** Events may be any value, and not every object can be turned into a string. */
export function nameOf(event: unknown): string {
  if (typeof event === 'string') return JSON.stringify(event);
  return typeof event === 'object' && event !== null && !('toString' in event) ? '[object]' : String(event);
}

function describeReason({ constraint, bound }: Reason<unknown>): string {
  return `${nameOf(constraint.to)} - ${nameOf(constraint.from)} ${bound === 'min' ? '>=' : '<='} ${constraint[bound]}`;
}
