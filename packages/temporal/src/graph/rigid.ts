import { NONE } from './arrays.js';
import type { DistanceGraph } from './distance-graph.js';

/**
 * The sets of nodes whose distances from each other are fixed, each from its earliest node to its latest. They are
 * the strongly connected components of the edges that a solution leaves no slack (Kosaraju's algorithm).
 */
export function rigidComponents(graph: DistanceGraph, time: Float64Array): number[][] {
  const { first, next, head, weight } = graph;
  const tight = (edge: number): boolean => time[head[edge]] - time[head[edge ^ 1]] === weight[edge];
  const assigned = new Uint8Array(graph.nodes);
  const components: number[][] = [];
  for (const root of reversePostorder(graph, assigned.keys(), tight)) {
    if (assigned[root]) continue;
    assigned[root] = 1;
    const members = [root];
    for (const node of members) {
      for (let edge = first[node]; edge !== NONE; edge = next[edge]) {
        if (assigned[head[edge]] || !tight(edge ^ 1)) continue;
        assigned[head[edge]] = 1;
        members.push(head[edge]);
      }
    }
    components.push(members.sort((a, b) => time[a] - time[b] || a - b));
  }
  return components;
}

/** The nodes that `roots` reach over the edges to `follow`: in topological order, if those edges form no cycle. */
export function reversePostorder(
  graph: DistanceGraph,
  roots: Iterable<number>,
  follow: (edge: number) => boolean,
): number[] {
  const { first, next, head } = graph;
  const seen = new Uint8Array(graph.nodes);
  const cursor = first.slice(0, graph.nodes);
  const order: number[] = [];
  for (const root of roots) {
    if (seen[root]) continue;
    seen[root] = 1;
    const stack = [root];
    while (stack.length > 0) {
      const node = stack[stack.length - 1];
      const edge = cursor[node];
      if (edge === NONE) {
        order.push(node);
        stack.pop();
        continue;
      }
      cursor[node] = next[edge];
      if (seen[head[edge]] || !follow(edge)) continue;
      seen[head[edge]] = 1;
      stack.push(head[edge]);
    }
  }
  return order.reverse();
}
