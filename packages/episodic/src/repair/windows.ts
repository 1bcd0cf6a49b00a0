import type { Window } from '../model/domain.js';
import type { Interval, Problem, TemporalConstraint } from '../model/problem.js';
import { type TimeBounds, windowAlone, windowBetween } from '../presolve/time-bounds.js';
import type { Schedule } from './schedule.js';

/** The most unplaced episodes through which a window looks ahead. */
const LOOK_AHEAD = 32;

/** Where an episode may lie, given the placed episodes to which it is tied. */
export class Windows<State> {
  /** Every episode must end by this. */
  horizon = Infinity;
  /** By event, for the episodes of the latest question. */
  private readonly low: Float64Array;
  private readonly high: Float64Array;

  constructor(
    private readonly problem: Problem<State>,
    private readonly bounds: TimeBounds,
    private readonly schedule: Schedule<State>,
  ) {
    this.low = new Float64Array(problem.eventCount);
    this.high = new Float64Array(problem.eventCount);
  }

  alone(episode: number): Window | undefined {
    return windowAlone(this.problem, this.bounds, episode, this.horizon);
  }

  /** Meets every tie to a placed episode and, if it can, leaves time for the required ones that are not placed yet. */
  of(episode: number): Window | undefined {
    if (this.bounds.ties[episode].length === 0) return this.alone(episode);
    const group = this.unplacedAround(episode);
    if (group.length === 1 || !this.propagate(group)) this.narrow(episode);
    const { start, end } = this.problem.episodes[episode];
    const { low, high } = this;
    const { minDuration, maxDuration } = this.bounds;
    return windowBetween(low[start], high[start], low[end], high[end], minDuration[episode], maxDuration[episode]);
  }

  /** May the episode lie exactly there? */
  allows(episode: number, { start, end }: Interval): boolean {
    const events = this.problem.episodes[episode];
    const { low, high, bounds } = this;
    this.narrow(episode);
    if (end - start < bounds.minDuration[episode] || end - start > bounds.maxDuration[episode]) return false;
    return (
      low[events.start] <= start && start <= high[events.start] && low[events.end] <= end && end <= high[events.end]
    );
  }

  /** The placed episodes whose ties would break if the episode lay there. */
  clashes(episode: number, interval: Interval): number[] {
    const time = (event: number): number => {
      const owner = this.bounds.owner[event];
      const at = owner === episode ? interval : this.schedule.bookings[owner]?.placement;
      return at ? this.timeOf(event, at) : NaN;
    };
    return this.bounds.ties[episode]
      .filter(({ from, to, min, max }) => time(to) - time(from) < min || time(to) - time(from) > max)
      .map((tie) => this.other(tie, episode));
  }

  other(tie: TemporalConstraint, episode: number): number {
    const { owner } = this.bounds;
    return owner[tie.from] === episode ? owner[tie.to] : owner[tie.from];
  }

  private timeOf(event: number, interval: Interval): number {
    return this.problem.episodes[this.bounds.owner[event]].start === event ? interval.start : interval.end;
  }

  private unplacedAround(episode: number): number[] {
    const group = [episode];
    for (let i = 0; i < group.length; i++) {
      for (const tie of this.bounds.ties[group[i]]) {
        const other = this.other(tie, group[i]);
        if (this.schedule.bookings[other] || this.problem.episodes[other].optional || group.includes(other)) continue;
        if (group.push(other) > LOOK_AHEAD) return group;
      }
    }
    return group;
  }

  /** Sets the bounds of an episode's two events from the static bounds and from its ties to placed episodes. */
  private narrow(episode: number): void {
    const { low, high, bounds } = this;
    const { start, end } = this.problem.episodes[episode];
    low[start] = bounds.earliest[start];
    low[end] = bounds.earliest[end];
    high[start] = Math.min(bounds.latest[start], this.horizon - bounds.tail[start]);
    high[end] = Math.min(bounds.latest[end], this.horizon - bounds.tail[end]);
    for (const tie of bounds.ties[episode]) {
      const placed = this.schedule.bookings[this.other(tie, episode)]?.placement;
      if (!placed) continue;
      const outward = bounds.owner[tie.from] === episode;
      const own = outward ? tie.from : tie.to;
      const time = this.timeOf(outward ? tie.to : tie.from, placed);
      low[own] = Math.max(low[own], outward ? time - tie.max : time + tie.min);
      high[own] = Math.min(high[own], outward ? time - tie.min : time + tie.max);
    }
    this.schedule.meter.work += bounds.ties[episode].length / 20;
  }

  /** Bellman-Ford within the group. False if it finds that they cannot all be placed. */
  private propagate(group: readonly number[]): boolean {
    const { low, high, bounds } = this;
    const arcs: Omit<TemporalConstraint, 'when'>[] = [];
    for (const episode of group) {
      this.narrow(episode);
      const { start, end } = this.problem.episodes[episode];
      arcs.push({ from: start, to: end, min: bounds.minDuration[episode], max: bounds.maxDuration[episode] });
      for (const tie of bounds.ties[episode]) {
        if (bounds.owner[tie.from] === episode && group.includes(bounds.owner[tie.to])) arcs.push(tie);
      }
    }
    // The far ends of the group come first, so that one round carries most bounds to the episode in question.
    arcs.reverse();
    for (let round = 0; round <= 2 * group.length; round++) {
      let changed = false;
      for (const { from, to, min, max } of arcs) {
        const lowTo = Math.max(low[to], low[from] + min);
        const lowFrom = Math.max(low[from], lowTo - max);
        const highFrom = min === -Infinity ? high[from] : Math.min(high[from], high[to] - min);
        const highTo = Math.min(high[to], highFrom + max);
        if (lowTo > highTo || lowFrom > highFrom) return false;
        if (lowTo === low[to] && lowFrom === low[from] && highTo === high[to] && highFrom === high[from]) continue;
        changed = true;
        low[to] = lowTo;
        low[from] = lowFrom;
        high[to] = highTo;
        high[from] = highFrom;
      }
      this.schedule.meter.work += arcs.length / 20;
      if (!changed) return true;
    }
    return false;
  }
}
