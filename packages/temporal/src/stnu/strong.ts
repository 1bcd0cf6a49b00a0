/**
 * Strong controllability (Vidal and Fargier, 1999): restate each requirement for the worst durations, between the
 * events that start its chains of contingent links, and ask whether that plain network is consistent.
 */
import { conflictOf } from '../conflict.js';
import type { TemporalNetwork } from '../network.js';
import type { StrongControllability } from '../types.js';
import type { Derivation } from './derivation.js';
import { derivedNetwork, originalReasons } from './derived-network.js';
import { type Link, reasonOf, type Snapshot, snapshotOf } from './snapshot.js';

/** Whether one fixed schedule meets every constraint, however the contingent durations turn out. */
export function strongControllability<Event, Label>(
  network: TemporalNetwork<Event, Label>,
): StrongControllability<Event, Label> {
  const snapshot = snapshotOf(network.events(), network.constraints());
  const { events, links, contingent, grid } = snapshot;
  const worst = derivedNetwork<Event, Label>(0);
  for (const link of links) {
    if (link.constraint.contingent) continue;
    for (const bound of ['min', 'max'] as const) {
      if (!Number.isFinite(link[bound])) continue;
      const { from, to, ticks, why } = worstCase(snapshot, link, bound);
      worst.add({ from, to, max: grid.value(ticks), label: { max: why } });
    }
  }
  const executed = [...events.keys()].filter((node) => !contingent.has(node));
  for (const node of executed) worst.addEvent(node);

  const cycle = worst.conflict();
  if (cycle) return { controllable: false, conflict: conflictOf(originalReasons(cycle.reasons), cycle.excess) };
  const time = worst.schedule();
  const schedule = new Map(executed.map((node) => [events[node], time.get(node) as number]));
  return { controllable: true, conflict: null, schedule };
}

/** One bound as time(to) − time(from) ≤ ticks. Durations that lead to both of its ends cancel. */
function worstCase<Event, Label>(
  snapshot: Snapshot<Event, Label>,
  link: Link<Event, Label>,
  bound: 'min' | 'max',
): { from: number; to: number; ticks: number; why: Derivation<Event, Label> } {
  const [tail, head] = bound === 'max' ? [link.from, link.to] : [link.to, link.from];
  const early = chainTo(snapshot, tail);
  const late = chainTo(snapshot, head);
  const from = early.at(-1)?.from ?? tail;
  const to = late.at(-1)?.from ?? head;
  while (early.length > 0 && early.at(-1) === late.at(-1)) {
    early.pop();
    late.pop();
  }
  let ticks = bound === 'max' ? link.max : -link.min;
  let why: Derivation<Event, Label> = reasonOf(link, bound);
  // A duration without a choice was rounded outwards, so its other end is the one that rounds in the network's favour.
  for (const duration of early) {
    ticks += duration.uncertain ? duration.min : duration.max;
    why = [reasonOf(duration, 'min'), why];
  }
  for (const duration of late) {
    ticks -= duration.uncertain ? duration.max : duration.min;
    why = [why, reasonOf(duration, 'max')];
  }
  return { from, to, ticks, why };
}

/** The contingent links that lead to a node, from the last to the first. */
function chainTo<Event, Label>({ contingent }: Snapshot<Event, Label>, node: number): Link<Event, Label>[] {
  const chain: Link<Event, Label>[] = [];
  for (let link = contingent.get(node); link; link = contingent.get(link.from)) chain.push(link);
  return chain;
}
