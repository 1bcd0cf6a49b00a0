import { NONE, withRoom } from './arrays.js';

/**
 * The distance graph of a temporal network: an edge u → v of weight w says time(v) − time(u) ≤ w.
 *
 * Edges come in pairs. Edge 2p is the upper bound of pair p and edge 2p + 1, its reverse, the negated lower bound;
 * a missing bound weighs `Infinity`. So one list a node serves both ways: if `e` leaves it, `e ^ 1` enters it.
 */
export class DistanceGraph {
  nodes = 0;
  /** One more than the highest edge ever used. Edges of removed pairs weigh `Infinity`. */
  edges = 0;
  first = new Int32Array(0);
  next = new Int32Array(0);
  head = new Int32Array(0);
  weight = new Float64Array(0);
  #previous = new Int32Array(0);
  readonly #freePairs: number[] = [];

  constructor(nodes = 0) {
    while (this.nodes < nodes) this.addNode();
  }

  addNode(): number {
    this.first = withRoom(this.first, this.nodes + 1, NONE);
    return this.nodes++;
  }

  tail(edge: number): number {
    return this.head[edge ^ 1];
  }

  /** Adds a pair of edges that bound nothing yet, and returns the one from `from` to `to`. */
  addPair(from: number, to: number): number {
    const edge = this.#freePairs.pop() ?? this.#newPair();
    this.#link(edge, from, to);
    this.#link(edge ^ 1, to, from);
    return edge;
  }

  removePair(edge: number): void {
    this.#unlink(edge);
    this.#unlink(edge ^ 1);
    this.#freePairs.push(edge);
  }

  #newPair(): number {
    this.edges += 2;
    if (this.edges > this.head.length) {
      this.head = withRoom(this.head, this.edges);
      this.next = withRoom(this.next, this.edges);
      this.weight = withRoom(this.weight, this.edges, Infinity);
      this.#previous = withRoom(this.#previous, this.edges);
    }
    return this.edges - 2;
  }

  #link(edge: number, from: number, to: number): void {
    const next = this.first[from];
    this.head[edge] = to;
    this.next[edge] = next;
    this.#previous[edge] = NONE;
    if (next !== NONE) this.#previous[next] = edge;
    this.first[from] = edge;
  }

  #unlink(edge: number): void {
    const next = this.next[edge];
    const previous = this.#previous[edge];
    if (previous === NONE) this.first[this.tail(edge)] = next;
    else this.next[previous] = next;
    if (next !== NONE) this.#previous[next] = previous;
    this.weight[edge] = Infinity;
  }
}
