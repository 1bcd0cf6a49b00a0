import type { Alternative } from '../model/domain.js';
import type { Placement } from '../model/solution.js';
import { drawWish, liftAround } from '../repair/neighbourhood.js';
import type { Booking, Holding } from '../repair/schedule.js';
import type { Workspace } from '../repair/workspace.js';
import { pick, shuffle } from '../search/random.js';
import type { Member, Neighbourhood } from './subproblem.js';

/** Placements that the placer is asked for, to find an episode's alternatives. */
const SAMPLES = 4;

/** For utility: about `size` episodes around one that could be worth more, and absent ones that fit where they were. */
export function liftForUtility<State>(space: Workspace<State>, size: number): Neighbourhood<State> | undefined {
  const { problem, schedule, random } = space;
  const wanting = [...problem.episodes.keys()].filter(
    (e) => Math.max(...problem.episodes[e].modes) > space.utility(e, schedule.bookings[e]),
  );
  schedule.meter.work += 5 + problem.episodes.length / 10;
  const seed = pick(shuffle(wanting, random), random);
  const wish = wanting.length > 0 && drawWish(space, seed);
  if (!wish) return undefined;
  // Only those that the lifting lets in are worth a place.
  const absent = wanting.filter((e) => !schedule.bookings[e] && e !== seed).slice(0, 20 * size);
  const { episodes, bookings } = liftAround(space, seed, wish, size);
  const members: Member<State>[] = [];
  for (const [i, booking] of bookings.entries()) {
    if (booking && booking.placement.segments.length > 1) schedule.place(episodes[i], booking);
  }
  for (const [i, episode] of episodes.entries()) {
    if (!schedule.bookings[episode]) members.push(freeMember(space, episode, bookings[i]));
  }
  for (const episode of absent) {
    if (members.length < 2 * size && space.fit(episode, 0, 0)) members.push(freeMember(space, episode, undefined));
  }
  return { members, orders: [] };
}

/** For makespan: `size` episodes, in a row or at random, are free. The others keep their state and their order. */
export function liftForMakespan<State>(space: Workspace<State>, size: number): Neighbourhood<State> {
  const { schedule, random } = space;
  const lifted = schedule.bookings
    .flatMap((booking, episode) => (booking && booking.placement.segments.length <= 1 ? [{ booking, episode }] : []))
    .sort(
      ({ booking: a }, { booking: b }) => a.placement.start + a.placement.end - b.placement.start - b.placement.end,
    );
  if (random() < 0.3) shuffle(lifted, random);
  const first = Math.max(0, Math.min(lifted.length - size, Math.floor(random() * lifted.length - size / 2)));
  const isFree = (i: number): boolean => i >= first && i < first + size;
  for (const { episode } of lifted) schedule.lift(episode);

  const members = lifted.map(({ episode, booking }, i) =>
    isFree(i) ? freeMember(space, episode, booking) : memberWith(space, episode, booking, []),
  );
  const byResource: Holding[][] = [];
  for (const [i, { booking }] of lifted.entries()) {
    for (const holding of isFree(i) ? [] : booking.holdings) {
      byResource[holding.resource] ??= [];
      byResource[holding.resource].push({ ...holding, episode: i });
    }
  }
  const orders = new Map(byResource.flatMap(handOvers).map((order) => [order.join(), order]));
  return { members, orders: [...orders.values()] };
}

/** The pairs that follow one another with no third in between. */
function handOvers(holdings: readonly Holding[]): [number, number][] {
  return holdings.flatMap((second) => {
    const before = holdings.filter((first) => first.end <= second.start);
    const lastStart = Math.max(...before.map((first) => first.start));
    return before
      .filter((first) => first.end > lastStart)
      .map((first): [number, number] => [first.episode, second.episode]);
  });
}

function freeMember<State>(
  space: Workspace<State>,
  episode: number,
  booking: Booking<State> | undefined,
): Member<State> {
  const window = space.windows.alone(episode);
  const samples: Placement<State>[] = [];
  for (let k = 0; window && k < SAMPLES; k++) {
    const room = Math.min(window.latestStart - window.earliestStart, 8 * window.duration);
    const aim = window.earliestStart + Math.round(space.random() * room);
    const found = space.fitWithin(episode, window, aim, k / (SAMPLES - 1));
    if (!found) break;
    samples.push(found.placement);
  }
  return memberWith(space, episode, booking, samples);
}

/** The member may take the state that it had, or any that the samples show. */
function memberWith<State>(
  { problem, resources }: Workspace<State>,
  episode: number,
  booking: Booking<State> | undefined,
  samples: readonly Placement<State>[],
): Member<State> {
  const alternatives = problem.episodes[episode].modes.map((): Alternative<State>[] => []);
  const seen = new Set<string>();
  for (const { mode, segments } of booking ? [booking.placement, ...samples] : samples) {
    for (const { start, state } of segments) {
      const window = resources.validity?.(episode, mode, state, start) ?? { start: 0, end: Infinity };
      const key = JSON.stringify([mode, window, resources.uses(episode, mode, state)]);
      if (!seen.has(key)) alternatives[mode].push({ state, windows: [window] });
      seen.add(key);
    }
  }
  return { episode, placement: booking?.placement, alternatives };
}
