import { type Engine, FALSE, type IntVar, type Lit, not, postLinear, TRUE } from '@amundsen/opsat';
import { type Interval, ORIGIN, type Problem } from '../model/problem.js';
import type { Grid } from './grid.js';

/** A time on the grid: a variable plus a constant. */
export interface Point {
  readonly variable: IntVar;
  readonly offset: number;
}

/**
 * The events as integer variables, the temporal constraints between them, and the precedence literals. A precedence
 * literal forces its order when true and asks nothing when false. Times are in ticks outside and on the grid within.
 */
export class Timeline<State = unknown> {
  /** By event. Events that nothing constrains have none. */
  private readonly points: (Point | undefined)[];
  private readonly precedences = new Map<number, Lit>();

  constructor(
    private readonly engine: Engine,
    private readonly problem: Problem<State>,
    readonly grid: Grid,
    private readonly branchOnBounds: boolean,
  ) {
    this.points = new Array(problem.eventCount).fill(undefined);
    this.points[ORIGIN] = { variable: engine.constant(0), offset: 0 };
  }

  /**
   * If an episode is `alone`, its events matter to nothing while it is absent. Its window and duration can then hold
   * regardless, which lets bounds tell that it does not fit before it is present.
   */
  addEpisode(index: number, present: Lit, alone: boolean): void {
    const { engine, points } = this;
    const { unit, horizon } = this.grid;
    const { start, end, minDuration, maxDuration, release, deadline } = this.problem.episodes[index];
    const earliest = Math.max(0, release) / unit;
    const latest = Math.min(horizon, Math.floor(deadline / unit));
    const length = minDuration / unit;
    if (minDuration > maxDuration || earliest + length > latest) {
      engine.addClause([not(present)]);
      return;
    }
    const condition = alone ? TRUE : present;
    if (condition === TRUE) {
      points[start] ??= this.newPoint(earliest, latest - length);
      const { variable, offset } = this.point(start);
      points[end] ??=
        minDuration === maxDuration ? { variable, offset: offset + length } : this.newPoint(earliest + length, latest);
    }
    this.constrain(start, end, minDuration, maxDuration, condition);
    engine.addClause([not(condition), this.notBefore(start, release)]);
    engine.addClause([not(condition), this.notAfter(end, deadline)]);
  }

  /** If `condition` holds, min ≤ time(to) − time(from) ≤ max. */
  constrain(from: number, to: number, min: number, max: number, condition: Lit): void {
    this.addLag(this.point(from), this.point(to), min / this.grid.unit, condition);
    this.addLag(this.point(to), this.point(from), -max / this.grid.unit, condition);
  }

  /** A variable that is at or after each of the events whose condition holds. */
  latestOf(events: readonly { event: number; condition: Lit }[]): IntVar {
    const latest = { variable: this.engine.newInt(0, this.grid.horizon, false), offset: 0 };
    for (const { event, condition } of events) this.addLag(this.point(event), latest, 0, condition);
    return latest.variable;
  }

  point(event: number): Point {
    this.points[event] ??= this.newPoint(0, this.grid.horizon);
    return this.points[event];
  }

  notBefore(event: number, time: number): Lit {
    const { variable, offset } = this.point(event);
    return this.engine.atLeast(variable, Math.ceil(time / this.grid.unit) - offset);
  }

  notAfter(event: number, time: number): Lit {
    const { variable, offset } = this.point(event);
    return this.engine.atMost(variable, Math.floor(time / this.grid.unit) - offset);
  }

  /** Literals of which one must hold for these to have no instant in common: one of them ends before one starts. */
  apart(episodes: readonly number[], intervals: readonly Interval[]): Lit[] {
    const lits: Lit[] = [];
    for (const first of episodes) {
      const { start, end, minDuration } = this.problem.episodes[first];
      for (const second of episodes) if (second !== first || minDuration === 0) lits.push(this.precedes(first, second));
      if (intervals.length === 0) continue;
      lits.push(this.notAfter(end, Math.max(...intervals.map((interval) => interval.start))));
      lits.push(this.notBefore(start, Math.min(...intervals.map((interval) => interval.end))));
    }
    return lits;
  }

  /** Two present episodes of some length run one after the other. One literal serves for both orders. */
  serialise(one: number, other: number): void {
    if (this.precedences.has(this.key(one, other))) {
      this.engine.addClause(this.apart([one, other], []));
      return;
    }
    const lit = this.precedes(one, other);
    this.addPrecedence(other, one, not(lit));
  }

  /** In a full assignment. */
  times(): number[] {
    return this.points.map((point) => (point ? (this.engine.min(point.variable) + point.offset) * this.grid.unit : 0));
  }

  /** Has the search try the order of these placements first. Their times would hold it too close to them. */
  prefer(placements: readonly (Interval | undefined)[]): void {
    const { engine } = this;
    const { episodes } = this.problem;
    for (const [key, lit] of this.precedences) {
      const first = placements[Math.floor(key / episodes.length)];
      const second = placements[key % episodes.length];
      engine.prefer(first && second && first.end <= second.start ? lit : not(lit));
    }
  }

  private precedes(first: number, second: number): Lit {
    const { engine } = this;
    const known = this.precedences.get(this.key(first, second));
    if (known !== undefined) return known;
    const end = this.point(this.problem.episodes[first].end);
    const start = this.point(this.problem.episodes[second].start);
    if (engine.rootMin(end.variable) + end.offset > engine.rootMax(start.variable) + start.offset) return FALSE;
    if (engine.rootMax(end.variable) + end.offset <= engine.rootMin(start.variable) + start.offset) return TRUE;
    const lit = engine.newBool();
    this.addPrecedence(first, second, lit);
    return lit;
  }

  private addPrecedence(first: number, second: number, lit: Lit): void {
    const { episodes } = this.problem;
    this.precedences.set(this.key(first, second), lit);
    this.addLag(this.point(episodes[first].end), this.point(episodes[second].start), 0, lit);
  }

  private key(first: number, second: number): number {
    return first * this.problem.episodes.length + second;
  }

  private addLag(from: Point, to: Point, lag: number, condition: Lit): void {
    const { horizon } = this.grid;
    if (condition === FALSE || lag < -horizon) return;
    const terms = [
      { coefficient: 1, variable: from.variable },
      { coefficient: -1, variable: to.variable },
    ];
    postLinear(this.engine, terms, to.offset - from.offset - Math.min(lag, 2 * horizon + 1), condition);
  }

  private newPoint(min: number, max: number): Point {
    return { variable: this.engine.newInt(min, max, this.branchOnBounds), offset: 0 };
  }
}
