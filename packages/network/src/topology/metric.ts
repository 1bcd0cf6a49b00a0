import { Heap } from './heap.js';
import type { Arc, Topology } from './topology.js';

/** A sum over a path's arcs, each at its best: a lower bound at any time. Distances are worked out when first needed. */
export class Metric {
  /** By arc. */
  readonly weight: Float64Array;
  private readonly toNode: (Float64Array | undefined)[] = [];

  constructor(
    private readonly topology: Topology,
    weightOf: (arc: Arc) => number,
  ) {
    this.weight = Float64Array.from(topology.arcs, weightOf);
  }

  /** By node: the least sum on the way to `target`. */
  to(target: number): Float64Array {
    this.toNode[target] ??= this.distances(target, 'incoming');
    return this.toNode[target];
  }

  /** By node: the least sum on the way from `source`. */
  from(source: number): Float64Array {
    return this.distances(source, 'outgoing');
  }

  private distances(root: number, direction: 'incoming' | 'outgoing'): Float64Array {
    const { topology, weight } = this;
    const distance = new Float64Array(topology.names.length).fill(Infinity);
    const settled = new Uint8Array(distance.length);
    const heap = new Heap();
    distance[root] = 0;
    for (heap.push(root, 0); heap.size > 0; ) {
      const node = heap.pop();
      if (settled[node]) continue;
      settled[node] = 1;
      for (const arc of topology[direction][node]) {
        const next = direction === 'incoming' ? topology.arcs[arc].from : topology.arcs[arc].to;
        if (distance[node] + weight[arc] >= distance[next]) continue;
        distance[next] = distance[node] + weight[arc];
        heap.push(next, distance[next]);
      }
    }
    return distance;
  }
}
