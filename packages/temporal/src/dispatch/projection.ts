import { solverOf } from '../network.js';
import type { Precaution } from '../stnu/back-propagation.js';
import { type DerivedNetwork, derivedNetwork, type Grounds } from '../stnu/derived-network.js';
import { reasonOf, type Snapshot } from '../stnu/snapshot.js';
import type { Constraint } from '../types.js';

/** Stands for the present instant. No pending node comes before it. */
export const NOW = -1;

type Handle<Event, Label> = Constraint<number, Grounds<Event, Label>>;

/**
 * What is left to execute, as if every contingent duration still open took its longest (the AllMax projection). With
 * the precautions of a controllable network, a decision is safe exactly when it leaves this consistent.
 *
 * A node may happen at time t, with all that is pending at or after t, unless that closes a negative cycle through
 * the origin. So t must lie between its earliest time and the least latest time of any pending node, and no pending
 * node may have to come strictly before it. Two networks answer these, so that the clock itself edits neither.
 */
export class Projection<Event, Label> {
  /** Every node, the past ones at their times. */
  readonly timed: DerivedNetwork<Event, Label> = derivedNetwork(0);
  /** The pending nodes alone, measured from `NOW`. */
  readonly ahead: DerivedNetwork<Event, Label> = derivedNetwork(NOW);
  /** By node, the constraints of `ahead` that go when it happens. */
  readonly #leaving: Handle<Event, Label>[][];
  readonly #left = new Set<Handle<Event, Label>>();
  /** By contingent node, the constraints of `timed` that lapse when it is observed. */
  readonly #waits = new Map<number, Handle<Event, Label>[]>();

  constructor(snapshot: Snapshot<Event, Label>, precautions: readonly Precaution<Event, Label>[]) {
    const { events, links, grid } = snapshot;
    // Times are fixed within rounded bounds, so a finer look at them later could find a conflict.
    solverOf(this.timed).regains = false;
    this.#leaving = events.map((_, node) => [this.ahead.add({ from: NOW, to: node, min: 0 })]);
    for (const link of links) {
      const { from, to } = link;
      const label = { min: reasonOf(link, 'min'), max: reasonOf(link, 'max') };
      this.#add(from, to, grid.value(link.min), grid.value(link.max), label);
      if (link.uncertain) this.#add(from, to, grid.value(link.max), Infinity, { min: label.max }, to);
    }
    for (const { from, to, max, why, until } of precautions) {
      this.#add(from, to, -Infinity, grid.value(max), { max: why }, until);
    }
  }

  /** The most by which a fixed time has been rounded. */
  get rounding(): number {
    return solverOf(this.timed).rounding;
  }

  /** A time that rounding has put just outside the node's bounds is moved onto them. */
  fix(node: number, time: number): void {
    for (const wait of this.#waits.get(node) ?? []) this.timed.remove(wait);
    for (const constraint of this.#leaving[node]) {
      if (this.#left.has(constraint)) continue;
      this.#left.add(constraint);
      this.ahead.remove(constraint);
    }
    const exact = Math.min(Math.max(time, this.timed.earliest(node)), this.timed.latest(node));
    this.timed.add({ from: 0, to: node, min: exact, max: exact });
  }

  #add(from: number, to: number, min: number, max: number, label: Grounds<Event, Label>, until?: number): void {
    const timed = this.timed.add({ from, to, min, max, label });
    if (from !== 0 && to !== 0) {
      const ahead = this.ahead.add({ from, to, min, max, label });
      this.#leaving[from].push(ahead);
      this.#leaving[to].push(ahead);
    }
    if (until === undefined) return;
    if (!this.#waits.has(until)) this.#waits.set(until, []);
    this.#waits.get(until)?.push(timed);
  }
}
