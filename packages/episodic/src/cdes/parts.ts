import { Itc } from './itc.js';
import type { Network } from './network.js';
import type { Part } from './ordering.js';
import type { Point, Span } from './spans.js';
import type { Core } from './state-checker.js';

/**
 * Decomposition into independent parts. A domain does not say which episodes can meet, so each is taken to be
 * independent until a conflict shows otherwise, and then the parts in that conflict merge. Conditions have fixed
 * times, so any number of parts can share one.
 */
export class Parts {
  /** Parts that have no order yet. */
  readonly unordered = new Set<Part>();
  private readonly bySpan = new Map<Span, Part>();
  private readonly byPoint = new WeakMap<Point, Part>();
  private readonly imposed = new Map<Part, Itc>();

  /** The orders of all parts are imposed on `network`. */
  constructor(private readonly network: Network) {}

  /** Puts these spans, and the parts that they are in, into one part. */
  join(spans: readonly Span[], core?: Core): void {
    const part = this.merge(spans.flatMap((span) => this.bySpan.get(span) ?? []));
    for (const span of spans) this.enter(span, part);
    if (core) part.cores.add(core);
  }

  /** Merges the parts whose orders contradict each other, until the rest agree. */
  reconcile(): void {
    for (let cycle = this.network.conflict(); cycle; cycle = this.network.conflict()) {
      this.merge(cycle.labels.flatMap(({ link }) => (link && this.byPoint.get(link[0])) ?? []));
    }
  }

  impose(part: Part, order: readonly Point[]): void {
    this.unordered.delete(part);
    this.imposed.set(part, new Itc(this.network, order));
    for (const point of order) this.byPoint.set(point, part);
  }

  private merge(parts: readonly Part[]): Part {
    const merged: Part = { spans: new Set(), cores: new Set() };
    for (const part of new Set(parts)) {
      this.unordered.delete(part);
      this.imposed.get(part)?.lift();
      this.imposed.delete(part);
      for (const span of part.spans) this.enter(span, merged);
      for (const core of part.cores) merged.cores.add(core);
    }
    this.unordered.add(merged);
    return merged;
  }

  private enter(span: Span, part: Part): void {
    part.spans.add(span);
    if (span.kind === 'episode') this.bySpan.set(span, part);
  }
}
