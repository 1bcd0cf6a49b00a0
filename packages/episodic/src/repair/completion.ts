import type { Work } from '../model/work.js';
import { drawWish, liftAround } from './neighbourhood.js';
import { Pool } from './pool.js';
import { noisyOrder, rebuild, type Worth } from './step.js';
import type { Workspace } from './workspace.js';

/** What leaving a kept booking costs, where leaving out a required episode costs at least 1. */
const DISTURBANCE = 0.1;

/**
 * The search for a schedule with every required episode. An episode's weight rises each time that it is found
 * waiting, until it outweighs whatever is in its way (Morris's breakout method).
 */
export class Completion<State> {
  readonly waiting: Pool;
  private readonly weight: Float64Array;
  private readonly worth: Worth<State>;

  /** @param wanted the episodes to place, if more than the required ones */
  constructor(
    private readonly space: Workspace<State>,
    private readonly wanted = (episode: number): boolean => !space.problem.episodes[episode].optional,
  ) {
    const { problem, kept } = space;
    this.waiting = new Pool(problem.episodes.length);
    this.weight = Float64Array.from(problem.episodes, (_, episode) => (wanted(episode) ? 1 : 2 * DISTURBANCE));
    this.worth = {
      boldness: 0.6,
      most: (episode) => this.weight[episode],
      of: (episode, booking) => {
        if (!booking) return 0;
        return this.weight[episode] - (kept[episode] && kept[episode] !== booking ? DISTURBANCE : 0);
      },
    };
  }

  /** Takes note of the wanted episodes that are not placed. */
  survey(): void {
    const { problem, schedule } = this.space;
    for (const episode of problem.episodes.keys()) this.update(episode);
    schedule.meter.work += problem.episodes.length / 50;
  }

  /** Works until nothing waits or `budget` is spent. */
  *run(budget: number): Work {
    const { space } = this;
    for (let used = 0; this.waiting.size > 0 && used < budget; ) {
      this.step(this.waiting.draw(space.random));
      if (!space.due) continue;
      const work = space.spent();
      used += work;
      yield work;
    }
  }

  private step(episode: number): void {
    const { space, weight } = this;
    const { random } = space;
    space.schedule.meter.work += 3;
    weight[episode]++;
    const wish = drawWish(space, episode);
    if (!wish) return;
    // Most episodes need little room, so the neighbourhood grows only with each failure.
    const lifted = liftAround(space, episode, wish, Math.floor(random() * Math.min(8, weight[episode])));
    const order = noisyOrder(lifted.episodes, (other) => Math.sqrt(weight[other]), 0.9, random);
    if (random() < 0.55) order.unshift(...order.splice(order.indexOf(episode), 1));
    if (!rebuild(space, lifted, order, wish, this.worth, -1e-9)) return;
    for (const other of lifted.episodes) this.update(other);
  }

  private update(episode: number): void {
    this.waiting.set(episode, this.wanted(episode) && !this.space.schedule.bookings[episode]);
  }
}
