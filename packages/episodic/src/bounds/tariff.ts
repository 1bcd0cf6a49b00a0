import type { Bidder, Way } from './market.js';

const MOST_PERIODS = 256;

/** Prices for each good in each of equal periods, and what the bidders buy at them. Outside the periods all is free. */
export class Tariff {
  readonly origin: number;
  readonly width: number;
  readonly periods: number;
  /** By good and period. */
  readonly price: Float64Array;
  readonly sold: Float64Array;
  work = 0;
  /** By good and period: the price of an amount of 1 from the origin to the period's start. */
  private readonly accrued: Float64Array;

  constructor(timed: readonly Bidder[], goods: number) {
    const ways = timed.flatMap(({ ways, duration }) =>
      ways.map(({ first, last }) => ({ first, end: last + duration })),
    );
    this.origin = ways.reduce((least, { first }) => Math.min(least, first), Infinity);
    const span = ways.reduce((most, { end }) => (end < Infinity ? Math.max(most, end) : most), 0) - this.origin;
    const median = timed.map(({ duration }) => duration).sort((a, b) => a - b)[timed.length >> 1];
    this.width = Math.max(1, Math.ceil(median / 6), Math.ceil(span / MOST_PERIODS));
    this.periods = Math.max(1, Math.ceil(span / this.width));
    this.price = new Float64Array(goods * this.periods);
    this.sold = new Float64Array(this.price.length);
    this.accrued = new Float64Array(this.price.length);
  }

  open(): void {
    const { price, accrued, periods, width } = this;
    this.sold.fill(0);
    for (let i = 0; i < price.length; i++) accrued[i] = i % periods === 0 ? 0 : accrued[i - 1] + price[i - 1] * width;
  }

  /** Sells a bidder what is best for it, and returns what it keeps. */
  serve({ ways, duration, optional }: Bidder): number {
    const { origin, width } = this;
    let surplus = optional ? 0 : -Infinity;
    let best: Way | undefined;
    let bestStart = 0;
    for (const way of ways) {
      if (way.utility <= surplus) continue;
      if (way.last === Infinity) {
        [surplus, best] = [way.utility, undefined];
        continue;
      }
      // The cost is linear in the start, except where the start or the end passes from one period into the next.
      for (let start = way.first; ; ) {
        const left = this.leftOver(way, start - origin, start + duration - origin, surplus);
        if (left > surplus) [surplus, best, bestStart] = [left, way, start];
        if (start === way.last || surplus === way.utility) break;
        const passed = Math.max((start - origin) % width, (start + duration - origin) % width);
        start = Math.min(way.last, start + width - passed);
      }
    }
    if (best) this.sell(best, bestStart - origin, bestStart + duration - origin);
    return surplus;
  }

  spent(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }

  /** Exact only if it is above `floor`. */
  private leftOver({ utility, uses }: Way, start: number, end: number, floor: number): number {
    const { price, accrued, periods, width } = this;
    const first = Math.min(periods - 1, Math.floor(start / width));
    const last = Math.min(periods - 1, Math.floor(end / width));
    const [before, within] = [start - first * width, end - last * width];
    let left = utility;
    for (let i = 0; i < uses.length && left > floor; i++) {
      const [from, to] = [uses[i].resource * periods + first, uses[i].resource * periods + last];
      left -= uses[i].amount * (accrued[to] + price[to] * within - accrued[from] - price[from] * before);
    }
    this.work += 0.08;
    return left;
  }

  private sell({ uses }: Way, start: number, end: number): void {
    const { periods, width } = this;
    for (let period = Math.floor(start / width); period * width < end; period++) {
      const time = Math.min(end, (period + 1) * width) - Math.max(start, period * width);
      for (const { resource, amount } of uses) this.sold[resource * periods + period] += amount * time;
    }
    this.work += 0.3;
  }
}
