import type { ModelSolution } from './model.js';
import type { ResolvedModel } from './resolve/resolved.js';

const ORIGIN = 0;

/**
 * The temporal network of a solution: the model's own constraints, and what keeps the trajectories valid. Within a
 * subsystem the changes of state keep their order, and each episode stays between the changes that enclose it.
 */
export class FlexibleNetwork {
  private readonly names: string[];
  private readonly ticks: number[];
  private readonly used = new Set([ORIGIN]);
  private readonly bounds = new Map<string, { from: number; to: number; min: number; max: number }>();
  private changes = 0;

  constructor(
    private readonly model: ResolvedModel,
    ticks: readonly number[],
    private readonly present: (episode: number) => boolean,
  ) {
    this.names = model.events.map(({ name }) => name);
    this.ticks = [...ticks];
    model.episodes.forEach(({ start, end, minDuration, maxDuration, release, deadline }, episode) => {
      if (!present(episode)) return;
      // One that has no length asks nothing of the state only while it stays so.
      this.bound(start, end, minDuration, ticks[start] === ticks[end] ? 0 : maxDuration);
      this.bound(ORIGIN, start, release, Infinity);
      this.bound(ORIGIN, end, 0, deadline);
    });
    for (const { from, to, min, max, when } of model.constraints)
      if (when.every(present)) this.bound(from, to, min, max);
    model.events.forEach(({ implicit, integer }, event) => {
      if (implicit && !this.used.has(event)) return;
      this.bound(ORIGIN, event, integer ? ticks[event] : 0, integer ? ticks[event] : model.horizon);
    });
  }

  /** Takes the ticks, in order, at which a subsystem changes, and what bears on it. Gives each change an event. */
  addChanges(changes: readonly number[], episodes: readonly number[], conditions: readonly number[]): string[] {
    const { ticks } = this;
    const spans = episodes
      .filter((episode) => episode < this.model.episodes.length && this.present(episode))
      .map((episode) => this.model.episodes[episode])
      .filter(({ start, end, lead, lag }) => ticks[start] - lead < ticks[end] + lag);
    const byTick = new Map(
      [...spans.map(({ end }) => end), ...spans.map(({ start }) => start)].map((e) => [ticks[e], e]),
    );
    const events = changes.map((tick) => byTick.get(tick) ?? this.newEvent(tick));
    for (let i = 1; i < events.length; i++) this.bound(events[i - 1], events[i], 1, Infinity);
    for (const { start, end, lead, lag } of spans) {
      const before = changes.findLastIndex((tick) => tick <= ticks[start] - lead);
      const after = changes.findIndex((tick) => tick >= ticks[end] + lag);
      if (before >= 0) this.bound(events[before], start, lead, Infinity);
      if (after >= 0) this.bound(end, events[after], lag, Infinity);
    }
    for (const { start, end } of conditions.map((index) => this.model.conditions[index])) {
      const before = changes.findLastIndex((tick) => tick <= start);
      const after = changes.findIndex((tick) => tick >= end);
      if (before >= 0) this.bound(ORIGIN, events[before], 0, start);
      if (after >= 0) this.bound(ORIGIN, events[after], end, Infinity);
    }
    return events.map((event) => this.names[event]);
  }

  /** The trajectories end at tick `last`, so the plan must be over before the first condition from there on. */
  endBefore(last: number): void {
    const { conditions, episodes } = this.model;
    const next = conditions.reduce((first, { start }) => (start >= last ? Math.min(first, start) : first), Infinity);
    episodes.forEach(({ end, lag }, episode) => {
      if (this.present(episode)) this.bound(ORIGIN, end, 0, next - 1 - lag);
    });
  }

  events(): ModelSolution['events'] {
    return [...this.used]
      .sort((a, b) => this.ticks[a] - this.ticks[b] || a - b)
      .map((event) => ({ id: this.names[event], time: this.model.grid.time(this.ticks[event]) }));
  }

  constraints(): ModelSolution['control'] {
    const time = (ticks: number): number | null => (Number.isFinite(ticks) ? this.model.grid.time(ticks) : null);
    return [...this.bounds.values()].map(({ from, to, min, max }) => ({
      from: this.names[from],
      to: this.names[to],
      min: time(min),
      max: time(max),
    }));
  }

  private newEvent(tick: number): number {
    let name: string;
    do name = `change ${++this.changes}`;
    while (this.names.includes(name));
    this.names.push(name);
    const event = this.ticks.push(tick) - 1;
    this.bound(ORIGIN, event, 0, Infinity);
    return event;
  }

  private bound(from: number, to: number, min: number, max: number): void {
    this.used.add(from).add(to);
    if (from === to) return;
    const known = this.bounds.get(`${from} ${to}`) ?? { min, max };
    this.bounds.set(`${from} ${to}`, { from, to, min: Math.max(min, known.min), max: Math.min(max, known.max) });
  }
}
