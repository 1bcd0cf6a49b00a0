import type { Precedence } from '@amundsen/cdito';
import type { Work } from '../model/work.js';
import type { Network } from './network.js';
import { breakTie, type Instant, type Point } from './spans.js';

/** The least and the greatest time from `a` to `b`. */
export function gap(network: Network, a: Instant, b: Instant): { min: number; max: number } {
  const { min, max } = network.bounds(a.event, b.event);
  const shift = b.offset - a.offset;
  return { min: min + shift, max: max + shift };
}

/**
 * The partial orders that the network implies (line 5 of Algorithm 1), less those that follow from the others.
 * `root` is the order of some schedule, and so agrees with all of them.
 */
export function* partialOrders(network: Network, root: readonly Point[]): Work<Precedence<Point>[]> {
  const orders: Precedence<Point>[] = [];
  // By position: the set of later positions that are known to follow it.
  const reached: bigint[] = [];
  for (let i = root.length - 1; i >= 0; i--) {
    reached[i] = 0n;
    for (let j = i + 1; j < root.length; j++) {
      const bit = 1n << BigInt(j);
      if (reached[i] & bit) continue;
      const { min } = gap(network, root[i], root[j]);
      if (min < 0 || (min === 0 && breakTie(root[i], root[j]) > 0)) continue;
      orders.push([root[i], root[j]]);
      reached[i] |= bit | reached[j];
    }
    yield 20 + root.length;
  }
  return orders;
}
