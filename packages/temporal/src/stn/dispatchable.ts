/**
 * The minimal dispatchable form (Muscettola, Morris and Tsamardinos, 1998), by their fast method: contract each rigid
 * component, then keep from each node only the shortest paths that no other dominates. Needs no n × n matrix.
 */
import { NONE } from '../graph/arrays.js';
import { DistanceGraph } from '../graph/distance-graph.js';
import { FROM_ROOT, PathTree } from '../graph/path-tree.js';
import { reversePostorder, rigidComponents } from '../graph/rigid.js';

export interface Edge {
  readonly from: number;
  readonly to: number;
  readonly weight: number;
}

/** `time` must be a solution of the graph. */
export function* dispatchableEdges(graph: DistanceGraph, time: Float64Array): Generator<Edge> {
  const components = rigidComponents(graph, time);
  const leader = new Int32Array(graph.nodes);
  for (const members of components) {
    for (const [at, node] of members.entries()) {
      leader[node] = members[0];
      if (at === 0) continue;
      const before = members[at - 1];
      yield { from: before, to: node, weight: time[node] - time[before] };
      yield { from: node, to: before, weight: time[before] - time[node] };
    }
  }

  const contracted = contract(graph, time, leader);
  const tree = new PathTree(contracted, FROM_ROOT);
  for (const [source] of components) yield* undominated(contracted, source, tree.update(source, time).distance);
}

/** Moves every edge between two components to their leaders. */
function contract(graph: DistanceGraph, time: Float64Array, leader: Int32Array): DistanceGraph {
  const contracted = new DistanceGraph(graph.nodes);
  for (let edge = 0; edge < graph.edges; edge += 2) {
    const from = graph.tail(edge);
    const to = graph.head[edge];
    if (Math.min(graph.weight[edge], graph.weight[edge ^ 1]) === Infinity || leader[from] === leader[to]) continue;
    const shift = time[from] - time[leader[from]] - (time[to] - time[leader[to]]);
    const moved = contracted.addPair(leader[from], leader[to]);
    contracted.weight[moved] = graph.weight[edge] + shift;
    contracted.weight[moved ^ 1] = graph.weight[edge ^ 1] - shift;
  }
  return contracted;
}

/**
 * A negative distance is dominated if a shortest path to its node passes another negative one. Any other distance is
 * dominated if a shortest path passes one that is no greater.
 */
function* undominated(graph: DistanceGraph, source: number, distance: Float64Array): Generator<Edge> {
  const { first, next, head, weight } = graph;
  const onShortestPath = (edge: number): boolean =>
    weight[edge] < Infinity && distance[head[edge ^ 1]] + weight[edge] === distance[head[edge]];
  const leastPassed = new Float64Array(graph.nodes).fill(Infinity);
  for (const node of reversePostorder(graph, [source], onShortestPath)) {
    if (node === source) continue;
    const dominated = distance[node] < 0 ? leastPassed[node] < 0 : leastPassed[node] <= distance[node];
    if (!dominated) yield { from: source, to: node, weight: distance[node] };
    const least = Math.min(leastPassed[node], distance[node]);
    for (let edge = first[node]; edge !== NONE; edge = next[edge]) {
      if (least < leastPassed[head[edge]] && onShortestPath(edge)) leastPassed[head[edge]] = least;
    }
  }
}
