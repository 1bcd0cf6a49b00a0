import { NONE } from '../graph/arrays.js';
import type { DistanceGraph } from '../graph/distance-graph.js';
import { Heap } from '../graph/heap.js';

/**
 * A solution with every node that has an earliest time at that time, and the rest as late as they can be without
 * passing 0. No edge leads from the rest to the former, so the rest have only upper bounds to meet.
 */
export function scheduleOf(graph: DistanceGraph, solution: Float64Array, toOrigin: Float64Array): Float64Array {
  const { first, next, head, weight } = graph;
  const time = toOrigin.slice(0, graph.nodes).map((distance) => (distance === Infinity ? 0 : -distance));
  if (!toOrigin.subarray(0, graph.nodes).includes(Infinity)) return time;

  const heap = new Heap();
  const settled = new Uint8Array(graph.nodes);
  for (let node = 0; node < graph.nodes; node++) heap.push(node, time[node] - solution[node]);
  while (heap.size > 0) {
    const node = heap.pop();
    if (settled[node]) continue;
    settled[node] = 1;
    for (let edge = first[node]; edge !== NONE; edge = next[edge]) {
      const other = head[edge];
      if (time[node] + weight[edge] >= time[other]) continue;
      time[other] = time[node] + weight[edge];
      heap.push(other, time[other] - solution[other]);
    }
  }
  return time;
}
