import type { Move, Conflict as OrderingConflict, Precedence } from '@amundsen/cdito';
import type { Conflict, Constraint } from '@amundsen/temporal';
import type { Network, Source } from './network.js';
import type { Point } from './spans.js';

/**
 * Incremental temporal consistency (6.5): keeps a total order imposed on a network, as `≤` between neighbours. A move
 * changes three links, and the network repairs only what they touch.
 */
export class Itc {
  private readonly order: Point[];
  /** By the earlier point. */
  private readonly links = new Map<Point, Constraint<number, Source>>();

  constructor(
    private readonly network: Network,
    order: readonly Point[],
  ) {
    this.order = [...order];
    for (const index of order.keys()) this.link(index);
  }

  apply(moves: readonly Move<Point>[]): void {
    for (const { event, from, to } of moves) {
      this.order.splice(from, 1);
      this.link(from - 1);
      this.order.splice(to, 0, event);
      this.link(to - 1);
      this.link(to);
    }
  }

  /** Takes the order off the network. */
  lift(): void {
    for (const link of this.links.values()) this.network.remove(link);
    this.links.clear();
  }

  private link(index: number): void {
    if (index < 0) return;
    const before = this.order[index];
    const after = this.order[index + 1];
    const old = this.links.get(before);
    if (old) this.network.remove(old);
    this.links.delete(before);
    // Points of one event are in the right order by Φ.
    if (!after || before.event === after.event) return;
    const label: Source = { episodes: [], link: [before, after] };
    this.links.set(
      before,
      this.network.add({ from: before.event, to: after.event, min: before.offset - after.offset, label }),
    );
  }
}

/** Eq. 6.1: the links on a negative cycle. A run of them is named by its two ends, which covers more orders. */
export function temporalConflict(cycle: Conflict<number, Source>, order: readonly Point[]): OrderingConflict<Point> {
  const position = new Map(order.map((point, index) => [point, index]));
  const links = cycle.labels.flatMap(({ link }) => (link ? [link] : []));
  links.sort((a, b) => (position.get(a[0]) as number) - (position.get(b[0]) as number));
  const runs: Precedence<Point>[] = [];
  for (const [before, after] of links) {
    const last = runs.at(-1);
    if (last?.[1].event === before.event && last[1].offset === before.offset) runs[runs.length - 1] = [last[0], after];
    else runs.push([before, after]);
  }
  return runs;
}
