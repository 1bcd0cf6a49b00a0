import { CAPACITY_TOLERANCE, type Resources } from '../model/domain.js';
import type { Work } from '../model/work.js';
import type { TimeBounds } from '../presolve/time-bounds.js';
import type { Search } from '../search/engine.js';
import { marketOf } from './market.js';
import { Supply } from './supply.js';
import { Tariff } from './tariff.js';

/** The share of all utility that the capacity is worth at the first prices. */
const FIRST_WORTH = 0.3;
/** A price changes by at most about this share in a round. The step shrinks by `COOLING` in each. */
const FIRST_STEP = 0.7;
const LAST_STEP = 0.02;
const COOLING = 0.985;

/**
 * Bounds the utility by Lagrangian relaxation of volume. Each resource or cut has a price in each period, and each
 * episode takes the way and the start that leave it most after paying. At any prices, what they keep plus the worth of
 * all capacity is at least the best utility. Prices are raised where more is sold than there is, and lowered
 * elsewhere, by multiplication: from zero, bidders would dodge every rise for nothing.
 */
export function* lagrangianBound<State>(search: Search<State>, resources: Resources<State>, bounds: TimeBounds): Work {
  const { problem, board } = search;
  const { bidders, goods } = yield* marketOf(problem, resources, bounds);
  const timed = bidders.filter(({ ways }) => ways.some(({ last }) => last < Infinity));
  if (timed.length === 0) return;
  const tariff = new Tariff(timed, goods.length);
  const { periods, origin, width } = tariff;
  const supply = new Float64Array(goods.length * periods);
  for (const [good, members] of goods.entries()) {
    const volume = new Supply(resources, { resources: members });
    for (let period = 0; period < periods; period++) {
      const start = origin + period * width;
      supply[good * periods + period] = volume.between(start, start + width) * (1 + CAPACITY_TOLERANCE);
    }
    yield periods / 4;
  }
  const scale = goods.map((_, good) => Math.max(...supply.subarray(good * periods, (good + 1) * periods)) || 1);
  const whole = problem.episodes.every(({ modes }) => modes.every(Number.isInteger));
  const { price, sold } = tariff;
  const worth = (FIRST_WORTH * Math.abs(board.cost || board.bound)) / price.length;
  for (let i = 0; i < price.length; i++) price[i] = worth / scale[Math.floor(i / periods)];

  for (let step = FIRST_STEP; step > LAST_STEP; step *= COOLING) {
    tariff.open();
    let value = price.reduce((sum, cost, i) => sum + cost * supply[i], 0);
    let magnitude = value;
    for (const bidder of bidders) {
      const surplus = tariff.serve(bidder);
      value += surplus;
      magnitude += Math.abs(surplus);
      if (tariff.work > 1000) yield tariff.spent();
    }
    if (value === -Infinity) return;
    const bound = value + 1e-9 * magnitude;
    board.raiseBound(-(whole ? Math.floor(bound) : bound));
    for (let i = 0; i < price.length; i++) {
      const most = scale[Math.floor(i / periods)];
      const excess = Math.min(1.5, (sold[i] - supply[i]) / Math.max(supply[i], most / 100));
      price[i] = Math.max(price[i] * Math.exp(step * excess), (1e-3 * worth) / most);
    }
    yield tariff.spent() + price.length / 20;
  }
}
