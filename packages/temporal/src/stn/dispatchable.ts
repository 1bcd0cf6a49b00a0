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
  for (const members of components) for (const node of members) leader[node] = members[0];
  const contracted = contract(graph, time, leader);
  const tree = new PathTree(contracted, FROM_ROOT);
  for (const members of components) {
    yield* rigidEdges(members, time);
    const earliest = members.filter((node) => time[node] === time[members[0]]);
    for (const edge of undominated(contracted, members[0], tree.update(members[0], time).distance)) {
      // What must precede the leader must also hold back the members that coincide with it.
      if (edge.weight < 0) for (const from of earliest) yield { ...edge, from };
      else yield edge;
    }
  }
}

/** Ties each member of a rigid component to one that comes strictly before it or, failing that, to the leader. */
function* rigidEdges(members: readonly number[], time: Float64Array): Generator<Edge> {
  let anchor = members[0];
  let firstAtThisTime = anchor;
  for (const node of members.slice(1)) {
    if (time[node] > time[firstAtThisTime]) [anchor, firstAtThisTime] = [firstAtThisTime, node];
    yield { from: anchor, to: node, weight: time[node] - time[anchor] };
    yield { from: node, to: anchor, weight: time[anchor] - time[node] };
  }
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
