import { TemporalNetwork } from '../network.js';
import type { Reason } from '../types.js';
import { type Derivation, reasonsOf } from './derivation.js';

/** What each bound of a derived constraint rests on. */
export interface Grounds<Event, Label> {
  readonly min?: Derivation<Event, Label>;
  readonly max?: Derivation<Event, Label>;
}

/** A network over the nodes of a snapshot, whose conflicts can be told in the user's own constraints. */
export type DerivedNetwork<Event, Label> = TemporalNetwork<number, Grounds<Event, Label>>;

export function derivedNetwork<Event, Label>(origin: number): DerivedNetwork<Event, Label> {
  return new TemporalNetwork<number, Grounds<Event, Label>>(origin);
}

export function originalReasons<Event, Label>(
  derived: readonly Reason<number, Grounds<Event, Label>>[],
): Reason<Event, Label>[] {
  return reasonsOf(derived.map(({ constraint, bound }) => constraint.label?.[bound] ?? null));
}
