import type { Alternative, Domain, Step } from '../model/domain.js';
import { type Episode, type Interval, ORIGIN, type Problem, type TemporalConstraint } from '../model/problem.js';
import type { Placement } from '../model/solution.js';
import type { Workspace } from '../repair/workspace.js';

/** Episodes, lifted from a schedule, to be solved afresh around those that stay. */
export interface Neighbourhood<State> {
  readonly members: readonly Member<State>[];
  /** By position in `members`: the first ends before the second starts. */
  readonly orders: readonly (readonly [number, number])[];
}

export interface Member<State> {
  readonly episode: number;
  /** Where it was; in at most one segment. */
  readonly placement: Placement<State> | undefined;
  /** By mode: the states that it may choose from. */
  readonly alternatives: readonly (readonly Alternative<State>[])[];
}

/**
 * The neighbourhood as a problem of its own, with one episode for each member, on the capacity that the others leave.
 * Its solutions fit the schedule; its proofs mean nothing outside it.
 */
export function subproblemOf<State>(
  space: Workspace<State>,
  { members, orders }: Neighbourhood<State>,
): Problem<State> {
  const { problem, bounds } = space;
  const episodes = members.map(({ episode, placement }, i): Episode => {
    const original = problem.episodes[episode];
    const duration = placement ? placement.end - placement.start : bounds.minDuration[episode];
    return {
      ...original,
      start: 2 * i + 1,
      end: 2 * i + 2,
      minDuration: duration,
      maxDuration: Math.min(duration, bounds.maxDuration[episode]),
      release: bounds.earliest[original.start],
      deadline: bounds.latest[original.end],
    };
  });
  const kept = orders.map(([first, second]) => ({
    from: episodes[first].end,
    to: episodes[second].start,
    min: 0,
    max: Infinity,
    when: [first, second],
  }));
  return {
    eventCount: 2 * members.length + 1,
    episodes,
    constraints: [...constraintsOn(space, members), ...kept],
    conditions: [],
    objective: problem.objective,
    domain: domainOf(space, members, episodes),
  };
}

/** An event of an episode that stays becomes a time after the origin. */
function constraintsOn<State>(space: Workspace<State>, members: readonly Member<State>[]): TemporalConstraint[] {
  const { problem, bounds, schedule } = space;
  const position = new Map(members.map(({ episode }, i) => [episode, i]));
  const locate = (event: number): { event: number; time: number } | undefined => {
    const episode = bounds.owner[event];
    if (episode < 0) return { event: ORIGIN, time: 0 };
    const isStart = problem.episodes[episode].start === event;
    const i = position.get(episode);
    if (i !== undefined) return { event: 2 * i + (isStart ? 1 : 2), time: 0 };
    const placement = schedule.bookings[episode]?.placement;
    return placement && { event: ORIGIN, time: isStart ? placement.start : placement.end };
  };
  return problem.constraints.flatMap((constraint) => {
    if (!constraint.when.some((episode) => position.has(episode))) return [];
    const from = locate(constraint.from);
    const to = locate(constraint.to);
    if (!from || !to) return [];
    const shift = from.time - to.time;
    const when = constraint.when.flatMap((episode) => position.get(episode) ?? []);
    return [{ from: from.event, to: to.event, min: constraint.min + shift, max: constraint.max + shift, when }];
  });
}

function domainOf<State>(
  space: Workspace<State>,
  members: readonly Member<State>[],
  episodes: readonly Episode[],
): Domain<State> {
  const { resources } = space;
  const spans = new Map<number, Interval>();
  for (const [i, { episode, alternatives }] of members.entries()) {
    const { release, deadline } = episodes[i];
    const uses = alternatives.flatMap((list, mode) =>
      list.flatMap(({ state }) => resources.uses(episode, mode, state)),
    );
    for (const { resource } of uses) {
      const { start, end } = spans.get(resource) ?? { start: release, end: deadline };
      spans.set(resource, { start: Math.min(start, release), end: Math.max(end, deadline) });
    }
  }
  return {
    // The listed alternatives decide everything, so this is asked only about loads on the edge of the tolerance.
    *solveStates({ stages }) {
      yield 1;
      if (stages.length === 0) return { consistent: true, states: [], modes: new Map() };
      return { consistent: false, core: { overlaps: stages, modes: [] } };
    },
    resources: {
      capacities: resources.capacities.map((steps, resource) => {
        const span = spans.get(resource);
        return span ? capacityLeft(space, resource, span) : steps;
      }),
      uses: (i, mode, state) => resources.uses(members[i].episode, mode, state),
      alternatives: (i, mode) => members[i].alternatives[mode],
      place: () => undefined,
    },
  };
}

/** Right within the span, and constant outside it. */
function capacityLeft<State>({ resources, schedule }: Workspace<State>, resource: number, span: Interval): Step[] {
  const holdings = schedule.holders(resource, span.start, span.end);
  const changes = [
    ...resources.capacities[resource].map(({ time, capacity }) => ({ time, capacity, load: 0 })),
    ...holdings.map(({ start, amount }) => ({ time: start, capacity: undefined, load: amount })),
    ...holdings.map(({ end, amount }) => ({ time: end, capacity: undefined, load: -amount })),
  ].sort((a, b) => a.time - b.time);
  const steps: Step[] = [];
  let capacity = 0;
  let load = 0;
  for (const [i, change] of changes.entries()) {
    capacity = change.capacity ?? capacity;
    load += change.load;
    const next = changes[i + 1]?.time ?? Infinity;
    if (next === change.time || next <= span.start) continue;
    steps.push({ time: steps.length === 0 ? 0 : change.time, capacity: Math.max(0, capacity - load) });
    if (next >= span.end) break;
  }
  schedule.meter.work += changes.length / 2;
  return steps;
}
