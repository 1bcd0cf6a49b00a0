import type { Pairs } from './relation.js';

/** The places that a conflict forbids to an event: after position `low` and before position `high`. */
interface Span {
  readonly conflict: Pairs;
  readonly low: number;
  readonly high: number;
}

/**
 * If `conflicts`, whose least event is `event`, leave it no place among the greater events as they now stand, says
 * why in a conflict over those events alone.
 *
 * The thesis has no such step. Without it, the walk finds the same dead end again under every arrangement of the
 * events that have no part in it: (50 ≺ 1) and (1 ≺ 49) take factorial time.
 */
export function explainDeadEnd(event: number, conflicts: readonly Pairs[], position: Int32Array): Pairs | undefined {
  const spans = conflicts.flatMap((conflict) => spanOf(event, conflict, position) ?? []);
  const reason: number[] = [];
  let passed: number[] = [];
  // Cover the line from left to right, each time with the span that reaches furthest.
  for (let reach = 0; reach < Infinity; ) {
    let best: Span | undefined;
    for (const span of spans) {
      if (span.low > reach || span.high <= reach) continue;
      if (!best || span.high > best.high) best = span;
      else if (span.high === best.high && span.conflict.length < best.conflict.length) best = span;
    }
    if (!best) return undefined;
    const { conflict } = best;
    const ahead: number[] = [];
    for (let k = 0; k < conflict.length; k += 2) {
      const a = conflict[k];
      const b = conflict[k + 1];
      if (a === event) ahead.push(b);
      else if (b !== event) reason.push(a, b);
      // To escape the last span, the event passes one of `passed`. That must bring it into this span.
      else for (const other of passed) if (other !== a) reason.push(a, other);
    }
    passed = ahead;
    reach = best.high;
  }
  return reason;
}

function spanOf(event: number, conflict: Pairs, position: Int32Array): Span | undefined {
  let low = 0;
  let high = Infinity;
  for (let k = 0; k < conflict.length; k += 2) {
    const a = conflict[k];
    const b = conflict[k + 1];
    if (a === event) high = Math.min(high, position[b]);
    else if (b === event) low = Math.max(low, position[a]);
    else if (position[a] > position[b]) return undefined;
  }
  return { conflict, low, high };
}
