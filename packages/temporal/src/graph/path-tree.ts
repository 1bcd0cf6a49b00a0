import { IndexSet, NONE, withRoom } from './arrays.js';
import type { DistanceGraph } from './distance-graph.js';
import { Heap } from './heap.js';

export const FROM_ROOT = 0;
export const TO_ROOT = 1;
export type Direction = typeof FROM_ROOT | typeof TO_ROOT;

/**
 * Shortest paths from or to one node, by Dijkstra's algorithm on the slack that a solution leaves each edge.
 * After edits, only the subtrees under changed edges and the nodes that come closer are searched again
 * (Ramalingam and Reps, 1996).
 *
 * Walking edge `e` away from the root costs `weight[e ^ direction]`, which is all that the two directions differ in.
 */
export class PathTree {
  root = NONE;
  distance = new Float64Array(0);
  /** The edge by which the search came to a node. */
  #parent = new Int32Array(0);
  readonly #graph: DistanceGraph;
  readonly #direction: Direction;
  readonly #heap = new Heap();
  readonly #changed = new IndexSet();
  readonly #orphans = new IndexSet();
  readonly #settled = new IndexSet();

  constructor(graph: DistanceGraph, direction: Direction) {
    this.#graph = graph;
    this.#direction = direction;
  }

  /** Call when an edge's weight changes, and before its pair is removed. */
  noteChanged(edge: number, loosened: boolean): void {
    if (this.root === NONE) return;
    const walked = edge ^ this.#direction;
    const node = this.#graph.head[walked];
    if (!loosened) this.#changed.add(walked);
    else if (this.#parent[node] === walked) this.#orphans.add(node);
  }

  reset(): void {
    this.root = NONE;
    this.#changed.clear();
    this.#orphans.clear();
  }

  /** Brings `distance` up to date for `root`. `time` must be a solution of the graph. */
  update(root: number, time: Float64Array): this {
    const { nodes, head } = this.#graph;
    this.distance = withRoom(this.distance, nodes, Infinity);
    this.#parent = withRoom(this.#parent, nodes, NONE);
    if (root !== this.root) this.#restart(root);
    else if (this.#changed.size + this.#orphans.size === 0) return this;

    this.#reattachOrphans(time);
    for (let at = 0; at < this.#changed.size; at++) {
      const edge = this.#changed.items[at];
      this.#relax(head[edge ^ 1], edge, time);
    }
    this.#changed.clear();
    this.#search(time);
    return this;
  }

  /** The edges of the shortest path between the root and a node, in the order in which they point. */
  path(node: number): number[] {
    const edges: number[] = [];
    for (let edge = this.#parent[node]; edge !== NONE; edge = this.#parent[this.#graph.tail(edge)]) {
      edges.push(edge ^ this.#direction);
    }
    return this.#direction === FROM_ROOT ? edges.reverse() : edges;
  }

  #restart(root: number): void {
    this.reset();
    this.root = root;
    this.distance.fill(Infinity);
    this.#parent.fill(NONE);
    this.distance[root] = 0;
    this.#heap.push(root, -Infinity);
  }

  #reattachOrphans(time: Float64Array): void {
    const { first, next, head } = this.#graph;
    // The list grows while it is read, until it holds whole subtrees.
    for (let at = 0; at < this.#orphans.size; at++) {
      const node = this.#orphans.items[at];
      this.distance[node] = Infinity;
      this.#parent[node] = NONE;
      for (let edge = first[node]; edge !== NONE; edge = next[edge]) {
        if (this.#parent[head[edge]] === edge) this.#orphans.add(head[edge]);
      }
    }
    for (let at = 0; at < this.#orphans.size; at++) {
      const node = this.#orphans.items[at];
      for (let edge = first[node]; edge !== NONE; edge = next[edge]) {
        if (!this.#orphans.has(head[edge])) this.#relax(head[edge], edge ^ 1, time);
      }
    }
    this.#orphans.clear();
  }

  #search(time: Float64Array): void {
    const { first, next } = this.#graph;
    while (this.#heap.size > 0) {
      const node = this.#heap.pop();
      if (!this.#settled.add(node)) continue;
      for (let edge = first[node]; edge !== NONE; edge = next[edge]) this.#relax(node, edge, time);
    }
    this.#settled.clear();
  }

  #relax(from: number, edge: number, time: Float64Array): void {
    const node = this.#graph.head[edge];
    const distance = this.distance[from] + this.#graph.weight[edge ^ this.#direction];
    if (!(distance < this.distance[node]) || node === this.root || this.#settled.has(node)) return;
    this.distance[node] = distance;
    this.#parent[node] = edge;
    this.#heap.push(node, this.#direction === FROM_ROOT ? distance - time[node] : distance + time[node]);
  }
}
