import { ORIGIN, type Problem } from '../model/problem.js';

/** `offset` ticks after an event. A fixed time is an offset from the origin. */
export interface Instant {
  readonly event: number;
  readonly offset: number;
}

/** What CDES orders: an episode, the piece of one between two breakpoints, or a condition. */
export interface Span {
  readonly kind: 'episode' | 'condition';
  readonly index: number;
  readonly start: Instant;
  /** Undefined for a condition that never ends. */
  readonly end: Instant | undefined;
}

/** Whether a point starts spans, ends spans, or does both (6.6). */
export type Label = 'S' | 'E' | 'SE';

/** A member of a total order: an instant, in its role of starting or ending spans. */
export interface Point extends Instant {
  /** Unique among the points of one order. */
  readonly id: number;
  readonly label: Label;
  readonly starts: readonly Span[];
  readonly ends: readonly Span[];
}

export function episodeSpan(index: number, start: number, end: number): Span {
  return { kind: 'episode', index, start: { event: start, offset: 0 }, end: { event: end, offset: 0 } };
}

export function conditionSpans(problem: Problem): Span[] {
  return problem.conditions.map(({ start, end }, index) => ({
    kind: 'condition',
    index,
    start: { event: ORIGIN, offset: start },
    end: end < Infinity ? { event: ORIGIN, offset: end } : undefined,
  }));
}

/**
 * The points at which spans start and end.
 *
 * Spans are half-open, so at one time all ends must be able to come before all starts. Two SE points cannot do that
 * for each other. One is therefore split in two unless `apart` says that it never meets another.
 */
export function pointsOf(spans: Iterable<Span>, apart: (a: Instant, b: Instant) => boolean): Point[] {
  const instants = new Map<string, Instant & { starts: Span[]; ends: Span[] }>();
  const at = ({ event, offset }: Instant): { starts: Span[]; ends: Span[] } => {
    const key = `${event}+${offset}`;
    const instant = instants.get(key) ?? { event, offset, starts: [], ends: [] };
    instants.set(key, instant);
    return instant;
  };
  for (const span of spans) {
    at(span.start).starts.push(span);
    if (span.end) at(span.end).ends.push(span);
  }
  const both = [...instants.values()].filter(({ starts, ends }) => starts.length > 0 && ends.length > 0);
  const points: Point[] = [];
  for (const instant of instants.values()) {
    const { event, offset, starts, ends } = instant;
    if (starts.length > 0 && ends.length > 0 && both.every((other) => other === instant || apart(instant, other))) {
      points.push({ id: points.length, label: 'SE', event, offset, starts, ends });
      continue;
    }
    if (ends.length > 0) points.push({ id: points.length, label: 'E', event, offset, starts: [], ends });
    if (starts.length > 0) points.push({ id: points.length, label: 'S', event, offset, starts, ends: [] });
  }
  return points;
}

const RANK: Record<Label, number> = { E: 0, SE: 1, S: 2 };

/** The order of two points at the same time. */
export function breakTie(a: Point, b: Point): number {
  return RANK[a.label] - RANK[b.label] || a.id - b.id;
}

/** The order of a schedule. Every clause of Φ holds in the order of every solution, which makes CDES complete. */
export function orderOf(points: readonly Point[], times: readonly number[]): Point[] {
  return points.toSorted((a, b) => timeOf(a, times) - timeOf(b, times) || breakTie(a, b));
}

export function timeOf({ event, offset }: Instant, times: readonly number[]): number {
  return times[event] + offset;
}
