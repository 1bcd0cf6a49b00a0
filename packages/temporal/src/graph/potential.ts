import { IndexSet, NONE, withRoom } from './arrays.js';
import type { DistanceGraph } from './distance-graph.js';

/** A negative cycle as its edges in order, `null` if there is none, or `overflow` if a time would pass the limit. */
export type Repair = number[] | null | 'overflow';

/**
 * Incremental temporal consistency. Keeps one solution of a distance graph and, when edges tighten, moves nodes later
 * until it is a solution again. Loosening an edge costs nothing, since a solution stays one.
 *
 * Nodes move in passes, each in topological order of the edges without slack (Goldberg and Radzik, 1993). One edit
 * then costs what it moves, and a chain loaded in any order takes a few passes rather than one for each link.
 */
export class Potential {
  /** Meets every edge other than those tightened since the last successful `repair`. */
  time = new Float64Array(0);
  readonly #graph: DistanceGraph;
  /** The nodes that may be pushing a neighbour later. */
  #unsettled = new IndexSet();
  #pending = new IndexSet();
  readonly #moved = new IndexSet();
  readonly #tightened = new IndexSet();
  #allTightened = false;
  readonly #seen = new IndexSet();
  #timeBefore = new Float64Array(0);
  /** For a moved node, the edge out of it that moved it last. A cycle of these is negative. */
  #support = new Int32Array(0);
  /** Scratch: the next edge of a depth-first search, or the walk that passed a node. */
  #cursor = new Int32Array(0);
  #order = new Int32Array(0);
  #stack = new Int32Array(0);
  #latest = 0;

  constructor(graph: DistanceGraph) {
    this.#graph = graph;
  }

  noteTightened(edge: number): void {
    // A bulk load would list every edge, so past a point one flag stands for the list.
    if (this.#allTightened || this.#tightened.size > 4 + this.#graph.edges / 16) this.#allTightened = true;
    else this.#tightened.add(edge);
  }

  /** Forgets the solution, so that the next repair finds the earliest one that has no time below zero. */
  reset(): void {
    this.time.fill(0);
    this.#allTightened = true;
  }

  /** Restores the solution. If that fails, nothing has changed. */
  repair(limit: number): Repair {
    this.#makeRoom();
    this.#latest = 0;
    if (this.#allTightened) for (let edge = 0; edge < this.#graph.edges; edge++) this.#relax(edge);
    else
      for (let at = 0; at < this.#tightened.size; at++) {
        const edge = this.#tightened.items[at];
        this.#relax(edge);
      }

    let outcome: Repair = null;
    let scansSinceCheck = 0;
    while (outcome === null && this.#pending.size > 0) {
      scansSinceCheck += this.#pass();
      // Looking for a cycle costs a step for each moved node, so it waits until the scans have cost as much.
      if (this.#latest > limit) outcome = this.#certain(this.#supportCycle(), limit) ?? 'overflow';
      else if (scansSinceCheck >= this.#moved.size && this.#pending.size > 0) {
        outcome = this.#supportCycle();
        scansSinceCheck = 0;
      }
    }

    if (outcome === null) {
      this.#tightened.clear();
      this.#allTightened = false;
    } else
      for (let at = 0; at < this.#moved.size; at++) {
        const node = this.#moved.items[at];
        this.time[node] = this.#timeBefore[node];
      }
    this.#moved.clear();
    this.#pending.clear();
    return outcome;
  }

  #makeRoom(): void {
    const { nodes } = this.#graph;
    if (nodes <= this.time.length) return;
    this.time = withRoom(this.time, nodes);
    this.#timeBefore = withRoom(this.#timeBefore, nodes);
    this.#support = withRoom(this.#support, nodes);
    this.#cursor = withRoom(this.#cursor, nodes);
    this.#order = withRoom(this.#order, nodes);
    this.#stack = withRoom(this.#stack, nodes);
  }

  #relax(edge: number): void {
    const { head, weight } = this.#graph;
    const node = head[edge ^ 1];
    const needed = this.time[head[edge]] - weight[edge];
    if (!(needed > this.time[node])) return;
    if (this.#moved.add(node)) this.#timeBefore[node] = this.time[node];
    this.time[node] = needed;
    this.#support[node] = edge;
    if (needed > this.#latest) this.#latest = needed;
    // A node that this pass has yet to scan needs no other.
    if (!this.#seen.has(node) || this.#cursor[node] !== NONE) this.#pending.add(node);
  }

  /** Scans the pending nodes and all that they push, and returns how many those were. */
  #pass(): number {
    [this.#unsettled, this.#pending] = [this.#pending, this.#unsettled];
    const count = this.#postorder();
    const { first, next } = this.#graph;
    for (let at = count - 1; at >= 0; at--) {
      const node = this.#order[at];
      this.#cursor[node] = SCANNED;
      for (let edge = first[node]; edge !== NONE; edge = next[edge]) this.#relax(edge ^ 1);
    }
    this.#unsettled.clear();
    this.#seen.clear();
    return count;
  }

  /**
   * Searches depth first from the unsettled nodes, against the edges without slack. Fills `#order`, returns its length
   * and leaves each cursor at `NONE`.
   */
  #postorder(): number {
    const { first, next, head, weight } = this.#graph;
    const { time } = this;
    const cursor = this.#cursor;
    const stack = this.#stack;
    let count = 0;
    for (let at = 0; at < this.#unsettled.size; at++) {
      const root = this.#unsettled.items[at];
      if (!this.#seen.add(root)) continue;
      cursor[root] = first[root];
      stack[0] = root;
      for (let top = 0; top >= 0; ) {
        const node = stack[top];
        let edge = cursor[node];
        while (edge !== NONE && (time[node] - weight[edge ^ 1] < time[head[edge]] || !this.#seen.add(head[edge]))) {
          edge = next[edge];
        }
        if (edge === NONE) {
          cursor[node] = NONE;
          this.#order[count++] = node;
          top--;
        } else {
          cursor[node] = next[edge];
          cursor[head[edge]] = first[head[edge]];
          stack[++top] = head[edge];
        }
      }
    }
    return count;
  }

  /** Times past the limit are rounded, and so are weights, so a cycle found among them must be added up again. */
  #certain(cycle: number[] | null, limit: number): number[] | null {
    let most = 0n;
    for (const edge of cycle ?? []) {
      const weight = this.#graph.weight[edge];
      if (!Number.isFinite(weight)) return null;
      most += BigInt(weight) + (Math.abs(weight) > limit ? BigInt(Math.ceil(Math.abs(weight) * 2 ** -50)) : 0n);
    }
    return most < 0n ? cycle : null;
  }

  #supportCycle(): number[] | null {
    const { head } = this.#graph;
    const walkOf = this.#cursor;
    for (let at = 0; at < this.#moved.size; at++) {
      const node = this.#moved.items[at];
      walkOf[node] = NONE;
    }
    for (let at = 0; at < this.#moved.size; at++) {
      const start = this.#moved.items[at];
      let node = start;
      for (; this.#moved.has(node) && walkOf[node] === NONE; node = head[this.#support[node]]) walkOf[node] = start;
      if (!this.#moved.has(node) || walkOf[node] !== start) continue;
      const cycle = [this.#support[node]];
      for (let at = head[cycle[0]]; at !== node; at = head[this.#support[at]]) cycle.push(this.#support[at]);
      return cycle;
    }
    return null;
  }
}

const SCANNED = -2;
