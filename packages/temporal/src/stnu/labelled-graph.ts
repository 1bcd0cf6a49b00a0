import type { Derivation } from './derivation.js';
import { type Link, reasonOf, type Snapshot } from './snapshot.js';

/** time(head) − time(from) ≤ weight, where the head is the node in whose list it stands. */
export interface InEdge<Event, Label> {
  readonly from: number;
  readonly weight: number;
  /** Holds only if a contingent duration takes its least value. */
  readonly lowerCase: boolean;
  readonly why: Derivation<Event, Label>;
}

/**
 * The labelled distance graph of an STNU in normal form (Morris, 2006). Each uncertain link from A to C gets an
 * *activation* node at A + min, the first instant at which C may come. The only negative edge into that node is the
 * link's upper-case edge, so a search backwards from one node never mixes labels.
 */
export class LabelledGraph<Event, Label> {
  /** By node, the edges into it. */
  readonly negative: InEdge<Event, Label>[][] = [];
  readonly nonNegative: InEdge<Event, Label>[][] = [];
  /** By activation node. */
  readonly activates = new Map<number, Link<Event, Label>>();

  constructor({ events, links }: Snapshot<Event, Label>) {
    while (this.negative.length < events.length) this.#addNode();
    for (const link of links) {
      this.add(link.from, link.to, link.max, reasonOf(link, 'max'));
      this.add(link.to, link.from, -link.min, reasonOf(link, 'min'));
      if (link.uncertain) this.#addActivation(link);
    }
  }

  add(from: number, to: number, weight: number, why: Derivation<Event, Label>, lowerCase = false): void {
    if (weight < Infinity) (weight < 0 ? this.negative : this.nonNegative)[to].push({ from, weight, lowerCase, why });
  }

  #addNode(): number {
    this.negative.push([]);
    return this.nonNegative.push([]) - 1;
  }

  #addActivation(link: Link<Event, Label>): void {
    const activation = this.#addNode();
    this.activates.set(activation, link);
    this.add(link.from, activation, link.min, null);
    this.add(activation, link.from, -link.min, null);
    this.add(activation, link.to, 0, reasonOf(link, 'min'), true);
    this.add(link.to, activation, link.min - link.max, reasonOf(link, 'max'));
  }
}
