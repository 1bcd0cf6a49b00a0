import { nameOf } from '../conflict.js';
import { NONE } from '../graph/arrays.js';
import type { Constraint, ConstraintInput } from '../types.js';

/** A constraint as the network keeps it. To its owner it looks like a plain object. */
export class Entry<Event, Label> implements Constraint<Event, Label> {
  readonly from: Event;
  readonly to: Event;
  min: number;
  max: number;
  readonly label: Label | undefined;
  readonly contingent: boolean;
  #edge = NONE;

  constructor(input: ConstraintInput<Event, Label>) {
    this.from = input.from;
    this.to = input.to;
    this.min = input.min ?? -Infinity;
    this.max = input.max ?? Infinity;
    this.label = input.label;
    this.contingent = input.contingent ?? false;
    if (this.from === undefined || this.to === undefined) throw new TypeError('a constraint needs `from` and `to`');
    this.validate(this.min, this.max);
  }

  /** The edge of its upper bound, while it is in a network. */
  get edge(): number {
    return this.#edge;
  }

  set edge(edge: number) {
    this.#edge = edge;
  }

  /** Of either of its two edges. */
  weightOf(edge: number): number {
    return edge === this.#edge ? this.max : -this.min;
  }

  /** `min > max` passes: that is a conflict, which the network reports like any other. */
  validate(min: number, max: number): void {
    if (typeof min !== 'number' || !(min < Infinity)) refuse(this, `min is ${nameOf(min)}, not a finite number`);
    if (typeof max !== 'number' || !(max > -Infinity)) refuse(this, `max is ${nameOf(max)}, not a finite number`);
    if (!this.contingent) return;
    if (this.from === this.to) refuse(this, 'a contingent duration needs two events');
    if (!(min >= 0 && min <= max && max < Infinity)) {
      refuse(this, `a contingent duration needs 0 <= min <= max < Infinity, not [${min}, ${max}]`);
    }
  }
}

function refuse({ from, to }: Constraint<unknown>, cause: string): never {
  throw new RangeError(`constraint from ${nameOf(from)} to ${nameOf(to)}: ${cause}`);
}
