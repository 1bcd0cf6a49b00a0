import { ConflictError, conflictOf, nameOf } from '../conflict.js';
import type { TemporalNetwork } from '../network.js';
import { backPropagate, type Precaution } from '../stnu/back-propagation.js';
import { originalReasons } from '../stnu/derived-network.js';
import { type Link, reasonOf, type Snapshot, snapshotOf } from '../stnu/snapshot.js';
import type { Bounds, Constraint, Moment, Reason } from '../types.js';
import { NOW, Projection } from './projection.js';

/** Fractional times may miss a bound by this share of their size, since they are sums of rounded numbers. */
const TOLERANCE = 2 ** -40;

/**
 * Executes a network event by event. It starts with the origin at time 0, and no event comes before that.
 * Whoever executes only what is `ready`, and nothing later than it is `due`, meets every constraint.
 *
 * It has no clock of its own, and later edits of the network do not reach it.
 */
export class Dispatcher<Event = string, Label = unknown> {
  readonly #snapshot: Snapshot<Event, Label>;
  readonly #projection: Projection<Event, Label>;
  readonly #pending: Set<number>;
  readonly #history = new Map<Event, number>();
  #now = 0;

  /** Throws a `ConflictError` if the network is inconsistent, or not dynamically controllable. */
  constructor(network: TemporalNetwork<Event, Label>) {
    const events = network.events();
    this.#snapshot = snapshotOf(events, [...network.constraints(), ...afterOrigin<Event, Label>(events)]);
    const inconsistent = network.conflict();
    if (inconsistent) throw new ConflictError('the network is inconsistent', inconsistent);
    this.#projection = new Projection(this.#snapshot, precautionsFor(this.#snapshot));
    const cycle = this.#projection.timed.conflict();
    if (cycle) {
      const conflict = conflictOf(originalReasons(cycle.reasons), cycle.excess);
      throw new ConflictError('an event would have to come before the origin', conflict);
    }
    this.#pending = new Set(events.keys());
    this.#fix(0, 0);
  }

  /** The time of the last event recorded. */
  get now(): number {
    return this.#now;
  }

  get done(): boolean {
    return this.#pending.size === 0;
  }

  /** The events that have happened, with their times, in the order in which they were recorded. */
  history(): Map<Event, number> {
    return new Map(this.#history);
  }

  pending(): Event[] {
    return [...this.#pending].map((node) => this.#snapshot.events[node]);
  }

  /** When an event can still happen. An observation that comes before it had to may move this either way. */
  window(event: Event): Bounds {
    const time = this.#history.get(event);
    if (time !== undefined) return { min: time, max: time };
    const node = this.#node(event);
    const { timed, ahead } = this.#projection;
    const link = this.#snapshot.contingent.get(node);
    if (!link)
      return { min: Math.max(timed.earliest(node), this.#now + ahead.earliest(node)), max: timed.latest(node) };
    const start = this.window(link.constraint.from);
    const { min, max } = this.#duration(link);
    return { min: Math.max(this.#now, start.min + min), max: start.max + max };
  }

  /** What may be executed at a time, if nothing else happens until then. Ask again after each `record`. */
  ready(time: number = this.#now): Event[] {
    if (this.#misses(this.#now, time) || this.#misses(time, this.due()?.time ?? Infinity)) return [];
    const { timed } = this.#projection;
    const nodes = [...this.#pending].filter((node) => !this.#misses(timed.earliest(node), time) && this.#enabled(node));
    return nodes.map((node) => this.#snapshot.events[node]);
  }

  /** The first time at which something may be executed, and what. `null` if an observation must come first. */
  next(): Moment<Event> | null {
    const { timed } = this.#projection;
    const next = this.#first((node) => (this.#enabled(node) ? Math.max(this.#now, timed.earliest(node)) : Infinity));
    return next && !this.#misses(next.time, this.due()?.time ?? Infinity) ? next : null;
  }

  /** The time that must not pass before these events have happened, contingent ones too. `null` if there is none. */
  due(): Moment<Event> | null {
    const { timed } = this.#projection;
    return this.#first((node) => Math.max(this.#now, timed.latest(node)));
  }

  /**
   * Records that an event was executed or observed. If it may not happen then, nothing changes, and a
   * `ConflictError` names the constraints that forbid it.
   */
  record(event: Event, time: number): void {
    const node = this.#node(event);
    const name = nameOf(event);
    if (!Number.isFinite(time)) throw new RangeError(`the time of ${name} is ${nameOf(time)}, not a finite number`);
    if (!this.#pending.has(node)) throw new RangeError(`${name} has already happened, at ${this.#history.get(event)}`);
    if (this.#misses(this.#now, time)) throw new RangeError(`${name} cannot happen at ${time}: it is ${this.#now}`);

    const link = this.#snapshot.contingent.get(node);
    if (link) this.#checkObservation(link, time);
    else this.#checkExecution(node, time);
    this.#checkNothingOverdue(event, time);
    this.#fix(node, time);
  }

  #fix(node: number, time: number): void {
    this.#projection.fix(node, time);
    this.#pending.delete(node);
    this.#history.set(this.#snapshot.events[node], time);
    this.#now = Math.max(this.#now, time);
  }

  #checkExecution(node: number, time: number): void {
    const { timed, ahead } = this.#projection;
    const { events } = this.#snapshot;
    if (!this.#enabled(node)) {
      const chain = ahead.explain(NOW, node, 'min') ?? [];
      const cause = `${nameOf(events[chain[0].constraint.to])} must come first`;
      refuse(events[node], time, cause, originalReasons(chain), ahead.earliest(node));
    }
    const earliest = timed.earliest(node);
    if (this.#misses(earliest, time)) {
      const reasons = originalReasons(timed.explain(0, node, 'min') ?? []);
      refuse(events[node], time, `its earliest time is ${earliest}`, reasons, earliest - time);
    }
  }

  #checkObservation(link: Link<Event, Label>, time: number): void {
    const { from, to } = link.constraint;
    const { min, max } = this.#duration(link);
    if (this.#pending.has(link.from)) refuse(to, time, `${nameOf(from)} must come first`, [reasonOf(link, 'min')], min);
    const start = this.#projection.timed.earliest(link.from);
    const cause = `its duration began at ${start}`;
    if (this.#misses(start + min, time)) refuse(to, time, cause, [reasonOf(link, 'min')], start + min - time);
    if (this.#misses(time, start + max)) refuse(to, time, cause, [reasonOf(link, 'max')], time - start - max);
  }

  #checkNothingOverdue(event: Event, time: number): void {
    const due = this.due();
    if (due && this.#misses(time, due.time)) {
      const late = due.events.includes(event) ? event : due.events[0];
      const reasons = originalReasons(this.#projection.timed.explain(0, this.#node(late), 'max') ?? []);
      refuse(event, time, `${nameOf(late)} was due at ${due.time}`, reasons, time - due.time);
    }
  }

  /** Ours to execute, with no pending node strictly before it. */
  #enabled(node: number): boolean {
    return !this.#snapshot.contingent.has(node) && this.#projection.ahead.earliest(node) === 0;
  }

  #first(timeOf: (node: number) => number): Moment<Event> | null {
    let time = Infinity;
    let events: Event[] = [];
    for (const node of this.#pending) {
      const own = timeOf(node);
      if (own < time) [time, events] = [own, []];
      if (own === time && own < Infinity) events.push(this.#snapshot.events[node]);
    }
    return events.length > 0 ? { time, events } : null;
  }

  #duration({ min, max }: Link<Event, Label>): Bounds {
    return { min: this.#snapshot.grid.value(min), max: this.#snapshot.grid.value(max) };
  }

  /** Whether `early <= late` fails by more than rounding. Whole numbers are exact. */
  #misses(early: number, late: number): boolean {
    if (early <= late) return false;
    if (Number.isInteger(early) && Number.isInteger(late)) return true;
    const size = Math.max(this.#snapshot.widest, Math.min(Math.abs(early), Math.abs(late)));
    return early - late > Math.max(TOLERANCE * size, 2 * this.#projection.rounding);
  }

  #node(event: Event): number {
    const node = this.#snapshot.nodes.get(event);
    if (node === undefined) throw new RangeError(`unknown event ${nameOf(event)}`);
    return node;
  }
}

function afterOrigin<Event, Label>([from, ...others]: readonly Event[]): Constraint<Event, Label>[] {
  return others.map((to) => ({ from, to, min: 0, max: Infinity, label: undefined, contingent: false }));
}

function precautionsFor<Event, Label>(snapshot: Snapshot<Event, Label>): readonly Precaution<Event, Label>[] {
  if (snapshot.contingent.size === 0) return [];
  const propagation = backPropagate(snapshot);
  if (propagation.conflict)
    throw new ConflictError('the network is not dynamically controllable', propagation.conflict);
  return propagation.precautions;
}

function refuse<Event>(event: Event, time: number, cause: string, reasons: Reason<Event>[], excess: number): never {
  throw new ConflictError(`${nameOf(event)} cannot happen at ${time}, as ${cause}`, conflictOf(reasons, excess));
}
