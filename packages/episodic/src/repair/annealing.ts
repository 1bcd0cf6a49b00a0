import type { Work } from '../model/work.js';
import type { Search } from '../search/engine.js';
import { pick } from '../search/random.js';
import { Completion } from './completion.js';
import { IntervalIndex } from './interval-index.js';
import { drawWish, type Lifted, liftAround } from './neighbourhood.js';
import { Pool } from './pool.js';
import { Prices } from './prices.js';
import { type Booking, type Holding, solutionOf } from './schedule.js';
import { noisyOrder, rebuild, type Worth } from './step.js';
import type { Workspace } from './workspace.js';

/** Temperatures, in mean utilities. */
const HOT = 0.26;
const COLD = 0.045;
/** What the mean episode pays for the capacity that it takes, at the start of a round, in mean utilities. */
const RENT = 0.4;
/** The most episodes that a step lifts beyond those in the way, and the most absent ones that it tries. */
const EXTRA = 4;
const GUESTS = 4;
/** How often the episode that a step is for goes first. Otherwise those in its way often just move, which helps later. */
const FIRST = 0.25;
/** How often a step is for any episode rather than for one that wants more. */
const STIR = 0.2;
/** What leaving a kept booking costs, in mean utilities. */
const DISTURBANCE = 0.15;

/** Simulated annealing on the utility, over steps that lift and re-place a few episodes. Required ones stay in. */
export class Annealing<State> {
  /** By episode: the utility that it has when it is alone; 0 for an optional one that gains nothing. */
  private readonly ideal: Float64Array;
  /** By episode: its utility, less a little for the capacity that it takes. Large episodes are hard to bring in late. */
  private readonly density: Float64Array;
  /** The episodes that have less than their ideal. */
  private readonly wanting: Pool;
  /** By resource: the optional episodes that would like it, over their whole windows. */
  private readonly claims: IntervalIndex<Holding>[];
  private readonly worth: Worth<State>;
  private unit = 1;
  /** The episodes that can hold at no loss. */
  private readonly hopeful: number[] = [];
  private readonly prices: Prices;
  private rent = 0;
  private utility = 0;
  /** `best` differs from the schedule only in `changed`. */
  private best: (Booking<State> | undefined)[] = [];
  private bestUtility = -Infinity;
  private readonly changed: Pool;

  constructor(
    private readonly space: Workspace<State>,
    private readonly search: Search<State>,
  ) {
    const { problem, resources, kept } = space;
    const count = problem.episodes.length;
    this.ideal = new Float64Array(count);
    this.density = new Float64Array(count);
    this.wanting = new Pool(count);
    this.changed = new Pool(count);
    this.prices = new Prices(resources);
    this.claims = resources.capacities.map(() => new IntervalIndex());
    this.worth = {
      boldness: 0.05,
      most: (episode) => this.ideal[episode],
      of: (episode, booking) => {
        if (!booking) return problem.episodes[episode].optional ? 0 : -Infinity;
        const cost = kept[episode] && kept[episode] !== booking ? DISTURBANCE * this.unit : 0;
        return space.utility(episode, booking) - cost - (this.rent && this.rent * this.prices.of(booking));
      },
    };
  }

  /** Learns what each episode could have alone, then adds the optional ones greedily. */
  *begin(): Work {
    const { space, ideal, density, hopeful } = this;
    const { problem, schedule, windows, bounds } = space;
    let utilities = 0;
    for (const [episode, { start, end, optional, modes }] of problem.episodes.entries()) {
      if (space.due) yield space.spent();
      const window = modes.length > 0 && windows.alone(episode);
      const wish = (window && space.wish(episode, window, 0, 0)) || schedule.bookings[episode];
      if (!wish || (optional && space.utility(episode, wish) < 0)) continue;
      ideal[episode] = space.utility(episode, wish);
      density[episode] = Math.abs(ideal[episode]) / (volumeOf(wish) || 1) ** 0.2;
      utilities += Math.abs(ideal[episode]);
      hopeful.push(episode);
      for (const holding of optional ? wish.holdings : []) {
        this.claims[holding.resource].add({ ...holding, start: bounds.earliest[start], end: bounds.latest[end] });
      }
    }
    this.unit = utilities / hopeful.length || 1;
    yield* this.fill(0);
    this.resume();
    this.post();
  }

  /** Where few are left out, all may fit, and the search for a complete schedule finds that far sooner than annealing. */
  *tryAll(): Work {
    const { space, ideal, hopeful } = this;
    const { problem, schedule } = space;
    const completion = new Completion(space, (episode) => !problem.episodes[episode].optional || ideal[episode] > 0);
    completion.survey();
    if (completion.waiting.size > 3 + hopeful.length / 5) return;
    for (let before = Infinity; completion.waiting.size < 0.8 * before; ) {
      before = completion.waiting.size;
      yield* completion.run(10_000 + 50 * hopeful.length);
    }
    const { board } = this.search;
    if (completion.waiting.members.every((episode) => problem.episodes[episode].optional))
      board.offer(space.solution());
    if (board.best) schedule.load(board.best.placements);
    this.resume();
  }

  /** Takes every optional episode out and fills the schedule again at random, to reach another basin. */
  *restart(): Work {
    const { problem, schedule } = this.space;
    for (const episode of this.hopeful) if (problem.episodes[episode].optional) schedule.lift(episode);
    yield* this.fill(1);
    this.resume();
  }

  get wants(): number {
    return this.wanting.size;
  }

  /** One round from hot to cold. `progress` turns the work done in it into a share of the round. */
  *round(heat: number, progress: (work: number) => number): Work {
    const { space } = this;
    let unposted = 0;
    this.prices.survey(space.schedule.bookings);
    // Where little is left to gain, such as a hop here and there, the usual heat would drown it.
    const gain = this.wanting.members.reduce(
      (sum, e) => sum + this.ideal[e] - space.utility(e, space.schedule.bookings[e]),
      0,
    );
    const scale = heat * Math.min(this.unit, (3 * gain) / this.wanting.size);
    for (let work = 0, share = 0; share < 1 && this.wanting.size > 0; share = progress(work)) {
      const temperature = scale * HOT * (COLD / HOT) ** share;
      this.rent = scale * RENT * (1 - share);
      while (!space.due && this.wanting.size > 0) this.step(temperature);
      const spent = space.spent();
      work += spent;
      unposted += spent;
      if (unposted > this.best.length) {
        this.post();
        unposted = 0;
      }
      yield spent;
    }
    this.post();
  }

  /** Goes on from the best solution that anyone has, if that is better than the best since the last restart. */
  adopt(): void {
    const { best, cost } = this.search.board;
    if (!best || -cost <= this.bestUtility + 1e-9 * this.unit) return;
    this.space.schedule.load(best.placements);
    this.resume();
  }

  private *fill(jitter: number): Work {
    const { space, density } = this;
    const { schedule, random } = space;
    const keys = density.map((value) => value * (1 + jitter * (2 * random() - 1)));
    for (const episode of this.hopeful.toSorted((a, b) => keys[b] - keys[a])) {
      if (space.due) yield space.spent();
      const booking = !schedule.bookings[episode] && space.fit(episode, 0, jitter);
      if (booking && space.utility(episode, booking) >= 0) schedule.place(episode, booking);
    }
  }

  private resume(): void {
    const { bookings } = this.space.schedule;
    this.utility = 0;
    bookings.forEach((booking, episode) => {
      this.utility += this.space.utility(episode, booking);
      this.update(episode);
    });
    this.best = [...bookings];
    this.bestUtility = this.utility;
  }

  private post(): void {
    const { board, problem } = this.search;
    if (board.improves(-this.bestUtility)) board.offer(solutionOf(problem, this.best));
  }

  private step(temperature: number): void {
    const { space, density, changed } = this;
    const { schedule, random } = space;
    schedule.meter.work += 3;
    const [one, another] = [this.wanting.draw(random), this.wanting.draw(random)];
    const episode = random() < STIR ? pick(this.hopeful, random) : density[one] > density[another] ? one : another;
    const wish = drawWish(space, episode);
    if (!wish) return;
    const lifted = liftAround(space, episode, wish, Math.floor(random() * EXTRA));
    const priority = (other: number): number => (space.problem.episodes[other].optional ? density[other] : Infinity);
    const order = noisyOrder(lifted.episodes, priority, 0.6, random);
    if (random() < FIRST) order.unshift(...order.splice(order.indexOf(episode), 1));
    order.push(...noisyOrder(this.invite(lifted), priority, 0.6, random));
    if (!rebuild(space, lifted, order, wish, this.worth, temperature * Math.log(1 - random()))) return;

    lifted.episodes.forEach((other, i) => {
      this.utility += space.utility(other, schedule.bookings[other]) - space.utility(other, lifted.bookings[i]);
      this.update(other);
      changed.set(other, true);
    });
    if (this.utility <= this.bestUtility + 1e-9 * this.unit) return;
    this.bestUtility = this.utility;
    while (changed.size > 0) {
      const other = changed.members[changed.size - 1];
      this.best[other] = schedule.bookings[other];
      changed.set(other, false);
    }
  }

  /** Adds to a step some absent episodes that may fit where the lifted ones were, and returns them. */
  private invite({ episodes, bookings }: Lifted<State>): number[] {
    const { schedule, random } = this.space;
    const near: Holding[] = [];
    for (const booking of bookings) {
      if (!booking || booking.holdings.length === 0) continue;
      const { resource, start, end } = pick(booking.holdings, random);
      this.claims[resource].overlapping(start, end, near);
    }
    schedule.meter.work += near.length / 20;
    const guests: number[] = [];
    for (let tries = Math.min(near.length, 4 * GUESTS); tries > 0 && guests.length < GUESTS; tries--) {
      const { episode } = pick(near, random);
      if (schedule.bookings[episode] || episodes.includes(episode)) continue;
      guests.push(episode);
      episodes.push(episode);
      bookings.push(undefined);
    }
    return guests;
  }

  private update(episode: number): void {
    const utility = this.space.utility(episode, this.space.schedule.bookings[episode]);
    this.wanting.set(episode, utility < this.ideal[episode]);
  }
}

function volumeOf({ holdings }: Booking<unknown>): number {
  let volume = 0;
  for (const { start, end, amount } of holdings) volume += (end - start) * amount;
  return volume;
}
