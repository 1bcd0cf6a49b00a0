import { peakOf, type Resources } from '../model/domain.js';
import type { Booking } from './schedule.js';

/** A resource that is twice as full costs 2 to the power of this as much. */
const STEEPNESS = 3;

/** What it costs others that a booking takes capacity: its volume, weighted by how full its resources are. */
export class Prices {
  /** By resource, for an amount of 1 for one tick. */
  private readonly price: Float64Array;
  private readonly peak: Float64Array;

  constructor({ capacities }: Pick<Resources<unknown>, 'capacities'>) {
    this.price = new Float64Array(capacities.length);
    this.peak = Float64Array.from(capacities, peakOf);
  }

  /** Sets the prices so that these bookings cost 1 on average. */
  survey(bookings: readonly (Booking<unknown> | undefined)[]): void {
    const { price, peak } = this;
    const busy = new Float64Array(price.length);
    let count = 0;
    for (const booking of bookings) {
      if (!booking) continue;
      count++;
      for (const { resource, start, end, amount } of booking.holdings) {
        busy[resource] += ((end - start) * amount) / (peak[resource] || 1);
      }
    }
    const total = busy.reduce((sum, time) => sum + time ** (STEEPNESS + 1), 0) || 1;
    for (const [resource, time] of busy.entries())
      price[resource] = (count * time ** STEEPNESS) / total / (peak[resource] || 1);
  }

  of({ holdings }: Booking<unknown>): number {
    let cost = 0;
    for (const { resource, start, end, amount } of holdings) cost += (end - start) * amount * this.price[resource];
    return cost;
  }
}
