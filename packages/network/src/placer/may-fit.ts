import { type FreeCapacity, type Interval, intersectRanges, type Window } from '@amundsen/episodic';
import { modeOf, type Network, type Transfer } from '../compile/transfer.js';
import { alternativesOf } from '../compile/validity.js';
import type { Route } from '../topology/topology.js';

const MOST_ROUTES = 32;

/** Tries every route of a pinned transfer, if it has few. False is a proof that none fits within the window. */
export function mayFit(network: Network, transfer: Transfer, window: Window, free: readonly FreeCapacity[]): boolean {
  const fits = (route: Route, load: number, { start, end }: Interval): boolean => {
    const ranges = [Math.max(start, window.earliestStart), Math.min(end - window.duration, window.latestStart)];
    if (ranges[0] > ranges[1] || end < window.earliestEnd) return false;
    const within = { ...window, earliestStart: ranges[0], latestStart: ranges[1] };
    let [from, to] = [0, 2];
    for (const arc of route) {
      const next = free[arc].starts(within, load, ranges, to);
      [from, to] = [next, intersectRanges(ranges, from, to, to, next, next)];
    }
    return from < to;
  };
  return transfer.codings.some((coding) => {
    const routes = alternativesOf(network, transfer, modeOf(transfer, coding, transfer.maxHops), MOST_ROUTES);
    return routes?.some(({ state, windows }) => windows.some((up) => fits(state, coding.load, up))) ?? true;
  });
}
