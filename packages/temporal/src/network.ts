import { ConflictError, conflictOf, nameOf } from './conflict.js';
import { type Direction, FROM_ROOT, type PathTree, TO_ROOT } from './graph/path-tree.js';
import { rigidComponents } from './graph/rigid.js';
import { dispatchableEdges } from './stn/dispatchable.js';
import { Entry } from './stn/entry.js';
import { scheduleOf } from './stn/schedule.js';
import { ORIGIN, Solver } from './stn/solver.js';
import { Trail } from './stn/trail.js';
import type { Bounds, Checkpoint, Conflict, Constraint, ConstraintInput, Difference, Reason } from './types.js';

/** For the dispatcher, which must know how its times are rounded. */
export let solverOf: <Event, Label>(network: TemporalNetwork<Event, Label>) => Solver;

/**
 * A simple temporal network: events, and bounds on the time between them. Events are any values that can key a `Map`.
 *
 * Edits take constant time, and the next question pays for what they changed, so there is no separate bulk mode.
 * A network may be inconsistent and go on being edited. Asking it for times while it is throws a `ConflictError`.
 */
export class TemporalNetwork<Event = string, Label = unknown> {
  /** The event at time 0. Others may come before it, unless a constraint says otherwise. */
  readonly origin: Event;
  readonly #solver = new Solver((edge) => this.#entries[edge >> 1]?.weightOf(edge) ?? Infinity);
  readonly #trail = new Trail();
  readonly #events: Event[];
  readonly #nodes = new Map<Event, number>();
  /** By pair of edges. */
  readonly #entries: (Entry<Event, Label> | undefined)[] = [];

  static {
    solverOf = (network) => network.#solver;
  }

  constructor(origin: NoInfer<Event>, constraints: Iterable<ConstraintInput<Event, Label>> = []) {
    if (origin === undefined) throw new TypeError('a network needs an origin: the event at time 0');
    this.origin = origin;
    this.#events = [origin];
    this.#nodes.set(origin, ORIGIN);
    for (const constraint of constraints) this.add(constraint);
  }

  /** The origin, then the other events in the order of their first mention. */
  events(): Event[] {
    return [...this.#events];
  }

  constraints(): Constraint<Event, Label>[] {
    return this.#entries.filter((entry) => entry !== undefined);
  }

  hasEvent(event: Event): boolean {
    return this.#nodes.has(event);
  }

  /** Adds an event if it is new. `add` does this for the events that it mentions. */
  addEvent(event: Event): void {
    this.#intern(event);
  }

  /** Adds a constraint. Any number of them may join the same two events. */
  add(constraint: ConstraintInput<Event, Label>): Constraint<Event, Label> {
    const entry = new Entry(constraint);
    this.#attach(entry);
    if (this.#trail.recording) this.#trail.record(() => this.#detach(entry));
    return entry;
  }

  /** Tightens or loosens a constraint. A bound that is left out stays as it is, and `null` lifts it. */
  update(constraint: Constraint<Event, Label>, bounds: Pick<ConstraintInput, 'min' | 'max'>): void {
    const entry = this.#entry(constraint);
    const { min, max } = entry;
    const newMin = bounds.min === undefined ? min : (bounds.min ?? -Infinity);
    const newMax = bounds.max === undefined ? max : (bounds.max ?? Infinity);
    entry.validate(newMin, newMax);
    this.#setBounds(entry, newMin, newMax);
    if (this.#trail.recording) this.#trail.record(() => this.#setBounds(entry, min, max));
  }

  /** Removes a constraint. Its events stay. */
  remove(constraint: Constraint<Event, Label>): void {
    const entry = this.#entry(constraint);
    this.#detach(entry);
    if (this.#trail.recording) this.#trail.record(() => this.#attach(entry));
  }

  /** Marks the present state. Checkpoints nest, like the savepoints of SQL. */
  checkpoint(): Checkpoint {
    return this.#trail.checkpoint();
  }

  /** Undoes every edit since a checkpoint, which stays open. Later checkpoints close. */
  rollback(checkpoint: Checkpoint): void {
    this.#trail.rollback(checkpoint);
  }

  /** Closes a checkpoint and all later ones, and keeps the edits. */
  release(checkpoint: Checkpoint): void {
    this.#trail.release(checkpoint);
  }

  /** Whether some schedule meets every constraint. */
  isConsistent(): boolean {
    return this.#solver.negativeCycle() === null;
  }

  /** Why the network is inconsistent, or `null` if it is consistent. */
  conflict(): Conflict<Event, Label> | null {
    const cycle = this.#solver.negativeCycle();
    if (cycle === null) return null;
    const { graph, grid } = this.#solver;
    return conflictOf(this.#reasons(cycle), grid.value(cycle.reduce((sum, edge) => sum - graph.weight[edge], 0)));
  }

  /** The earliest time that an event has in any schedule, or `-Infinity`. */
  earliest(event: Event): number {
    return 0 - this.#distance(this.#node(event), ORIGIN, TO_ROOT);
  }

  /** The latest time that an event has in any schedule, or `Infinity`. */
  latest(event: Event): number {
    return this.#distance(ORIGIN, this.#node(event), FROM_ROOT);
  }

  /** The tightest bounds on `time(to) - time(from)`. Further questions with the same `from` take constant time. */
  bounds(from: Event, to: Event): Bounds {
    const source = this.#node(from);
    const target = this.#node(to);
    return { min: 0 - this.#distance(target, source, TO_ROOT), max: this.#distance(source, target, FROM_ROOT) };
  }

  /** The chain of bounds that adds up to one end of `bounds(from, to)`, or `null` if that end is open. */
  explain(from: Event, to: Event, bound: 'min' | 'max'): Reason<Event, Label>[] | null {
    const target = this.#node(to);
    const tree = this.#tree(this.#node(from), bound === 'max' ? FROM_ROOT : TO_ROOT);
    if (tree.distance[target] === Infinity) return null;
    const reasons = this.#reasons(tree.path(target));
    return bound === 'max' ? reasons : reasons.reverse();
  }

  /** One schedule: each event at its earliest time. An event that has none is as near to time 0 as the others allow. */
  schedule(): Map<Event, number> {
    const toOrigin = this.#tree(ORIGIN, TO_ROOT).distance;
    const { graph, grid } = this.#solver;
    const time = scheduleOf(graph, this.#solver.time, toOrigin);
    return new Map(this.#events.map((event, node) => [event, grid.value(time[node])]));
  }

  /** The tightest bounds between every two events that have any, each pair once. Its size is quadratic. */
  minimalNetwork(): Difference<Event>[] {
    this.#requireConsistent();
    return this.#events.flatMap((from, node) =>
      this.#events
        .slice(node + 1)
        .map((to) => ({ from, to, ...this.bounds(from, to) }))
        .filter(({ min, max }) => min > -Infinity || max < Infinity),
    );
  }

  /** The groups of two or more events that keep fixed distances from each other, each from earliest to latest. */
  rigidComponents(): Event[][] {
    this.#requireConsistent();
    return rigidComponents(this.#solver.graph, this.#solver.time)
      .filter((members) => members.length > 1)
      .map((members) => members.map((node) => this.#events[node]));
  }

  /**
   * The fewest bounds that allow the same schedules and can be executed by telling only an event's neighbours when it
   * happened. Each pair of events appears once, in the order of `events()`.
   */
  dispatchableForm(): Difference<Event>[] {
    this.#requireConsistent();
    const { graph, grid, time } = this.#solver;
    const pairs = new Map<number, { from: Event; to: Event; min: number; max: number }>();
    for (const { from, to, weight } of dispatchableEdges(graph, time)) {
      const [low, high] = from < to ? [from, to] : [to, from];
      const key = low * graph.nodes + high;
      const pair = pairs.get(key) ?? { from: this.#events[low], to: this.#events[high], min: -Infinity, max: Infinity };
      if (from < to) pair.max = grid.value(weight);
      else pair.min = grid.value(-weight);
      pairs.set(key, pair);
    }
    return [...pairs.values()];
  }

  #intern(event: Event): number {
    let node = this.#nodes.get(event);
    if (node !== undefined) return node;
    node = this.#solver.addNode();
    this.#nodes.set(event, node);
    this.#events.push(event);
    if (this.#trail.recording) this.#trail.record(() => this.#forgetLastEvent());
    return node;
  }

  #forgetLastEvent(): void {
    this.#nodes.delete(this.#events.pop() as Event);
    this.#solver.removeLastNode();
  }

  #node(event: Event): number {
    const node = this.#nodes.get(event);
    if (node === undefined) throw new RangeError(`unknown event ${nameOf(event)}`);
    return node;
  }

  #entry(constraint: Constraint<Event, Label>): Entry<Event, Label> {
    if (constraint instanceof Entry && this.#entries[constraint.edge >> 1] === constraint) return constraint;
    throw new RangeError('the constraint is not in this network: pass the object that `add` returned');
  }

  #attach(entry: Entry<Event, Label>): void {
    entry.edge = this.#solver.graph.addPair(this.#intern(entry.from), this.#intern(entry.to));
    this.#entries[entry.edge >> 1] = entry;
    this.#solver.setBounds(entry.edge, entry.min, entry.max);
  }

  #detach(entry: Entry<Event, Label>): void {
    this.#solver.removePair(entry.edge);
    this.#entries[entry.edge >> 1] = undefined;
  }

  #setBounds(entry: Entry<Event, Label>, min: number, max: number): void {
    entry.min = min;
    entry.max = max;
    this.#solver.setBounds(entry.edge, min, max);
  }

  #reasons(edges: readonly number[]): Reason<Event, Label>[] {
    return edges.map((edge) => ({
      constraint: this.#entries[edge >> 1] as Entry<Event, Label>,
      bound: edge & 1 ? 'min' : 'max',
    }));
  }

  #requireConsistent(): void {
    const conflict = this.conflict();
    if (conflict) throw new ConflictError('the network is inconsistent', conflict);
  }

  #tree(root: number, direction: Direction): PathTree {
    this.#requireConsistent();
    return this.#solver.tree(root, direction);
  }

  /** The direction says which end's tree to ask. */
  #distance(from: number, to: number, direction: Direction): number {
    const [root, node] = direction === FROM_ROOT ? [from, to] : [to, from];
    const ticks = this.#tree(root, direction).distance[node];
    return this.#solver.grid.value(ticks);
  }
}
