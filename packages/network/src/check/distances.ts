/** By event: the events that it bounds, each followed by the most that it can be later. */
export type Edges = number[][];

/**
 * Dijkstra's search, on weights that a known solution makes non-negative. Paths through the origin are left out unless
 * they start there: the earliest and latest times stand for them.
 */
export class Distances {
  /** By event, from the last source; Infinity for those that are not `reached`. */
  readonly to: Float64Array;
  readonly reached: number[] = [];
  /** By event: the least slack with which it has been queued. */
  private readonly least: Float64Array;

  /** @param sign −1 if the edges are reversed */
  constructor(
    private readonly edges: Edges,
    private readonly times: readonly number[],
    private readonly sign: number,
  ) {
    this.to = new Float64Array(times.length).fill(Infinity);
    this.least = this.to.slice();
  }

  from(source: number): this {
    const { edges, times, sign, to, least, reached } = this;
    for (const event of reached.splice(0)) to[event] = least[event] = Infinity;
    const queue = new Queue();
    for (queue.push(0, source); queue.slacks.length > 0; ) {
      const slack = queue.slacks[0];
      const event = queue.events[0];
      queue.pop();
      if (to[event] < Infinity) continue;
      to[event] = slack + sign * (times[event] - times[source]);
      reached.push(event);
      const list = edges[event];
      for (let i = 0; i < list.length; i += 2) {
        const next = list[i];
        const through = slack + list[i + 1] - sign * (times[next] - times[event]);
        if (next === 0 || through >= least[next]) continue;
        least[next] = through;
        queue.push(through, next);
      }
    }
    return this;
  }
}

/** Events in a binary heap, the one with the least slack on top. */
class Queue {
  readonly slacks: number[] = [];
  readonly events: number[] = [];

  push(slack: number, event: number): void {
    let hole = this.slacks.length;
    while (hole > 0 && this.slacks[(hole - 1) >> 1] > slack) hole = this.fill(hole, (hole - 1) >> 1);
    this.slacks[hole] = slack;
    this.events[hole] = event;
  }

  pop(): void {
    const { slacks } = this;
    const last = slacks.length - 1;
    let hole = 0;
    while (2 * hole + 1 < last) {
      const child = 2 * hole + (slacks[2 * hole + 2] < slacks[2 * hole + 1] ? 2 : 1);
      if (slacks[child] >= slacks[last]) break;
      hole = this.fill(hole, child);
    }
    this.fill(hole, last);
    slacks.pop();
    this.events.pop();
  }

  private fill(hole: number, from: number): number {
    this.slacks[hole] = this.slacks[from];
    this.events[hole] = this.events[from];
    return from;
  }
}
