import {
  CAPACITY_TOLERANCE,
  type Placement,
  type PlacementRequest,
  Profile,
  type Segment,
  type Step,
  type Window,
  type Work,
} from '@amundsen/episodic';
import { Limits } from '../compile/limits.js';
import { type Coding, codingIn, modeOf, type Network, type Transfer } from '../compile/transfer.js';
import type { Route } from '../topology/topology.js';
import { Labels } from './labels.js';
import { mayFit } from './may-fit.js';
import { PinnedSearch } from './pinned-search.js';
import { Sweep } from './sweep.js';

/** Fits one flow into the free capacity: picks its FEC option, its start and its paths. */
export class Placer {
  private readonly pinned: PinnedSearch;
  private readonly sweep: Sweep;
  /** The empty network, with all of the tolerance on capacity, so that a failure in it is a proof. */
  private generous: readonly Profile[] | undefined;

  constructor(
    private readonly network: Network,
    private readonly capacities: readonly (readonly Step[])[],
  ) {
    const labels = new Labels(network.topology);
    this.pinned = new PinnedSearch(network.topology, labels);
    this.sweep = new Sweep(network.topology, labels);
  }

  place(request: PlacementRequest): Placement<Route> | undefined {
    const { network } = this;
    const { noise, random } = request;
    const transfer = network.transfers[request.episode];
    const { codings, fewestHops } = transfer;
    request.meter.work += 1;
    let best: Placement<Route> | undefined;
    let bestUtility = -Infinity;
    // A lighter coding may leave room for another flow, so noise sometimes passes over the most useful ones.
    const first = codings.length > 1 && noise > 0 && random() < noise / 2 ? Math.floor(random() * codings.length) : 0;
    for (let i = 0; i < codings.length && !(best && first > 0); i++) {
      const coding = codings[(first + i) % codings.length];
      for (let limit = transfer.maxHops; limit >= fewestHops; ) {
        if (coding.utility - network.hopPenalty * fewestHops <= bestUtility) break;
        const segments = this.route(new Limits(network, transfer, coding, limit), request);
        if (!segments) break;
        const placement = placementOf(transfer, coding, segments);
        const utility = this.utility(transfer, placement);
        if (utility > bestUtility) [best, bestUtility] = [placement, utility];
        if (noise > 0.5) break;
        limit = longestPath(segments) - 1;
      }
    }
    return best;
  }

  /** No placement within the window has more utility; -Infinity if there is none. */
  *bestAlone(episode: number, window: Window): Work<number> {
    this.generous ??= this.capacities.map(generousProfile);
    const meter = { work: 0 };
    this.pinned.inexact = this.sweep.inexact = false;
    const aim = window.earliestStart;
    const placement = this.place({ episode, window, aim, free: this.generous, noise: 0, random: () => 0, meter });
    const transfer = this.network.transfers[episode];
    // Whatever a pinned search misses for a flow that may move, the sweep finds.
    const inexact = transfer.pinned ? this.pinned.inexact : this.sweep.inexact;
    yield meter.work;
    if (inexact && (placement || !transfer.pinned || mayFit(this.network, transfer, window, this.generous)))
      return transfer.codings[0].utility - this.network.hopPenalty * transfer.fewestHops;
    return placement ? this.utility(transfer, placement) : -Infinity;
  }

  private route(limits: Limits, request: PlacementRequest): Segment<Route>[] | undefined {
    const segment = this.pinned.find(limits, request);
    if (segment) return [segment];
    return limits.transfer.pinned ? undefined : this.sweep.find(limits, request);
  }

  private utility(transfer: Transfer, { mode, segments }: Placement<Route>): number {
    return codingIn(transfer, mode).utility - this.network.hopPenalty * longestPath(segments);
  }
}

/** A profile rounds down to a share of its peak, which in a narrow window can be more than the tolerance. */
function generousProfile(steps: readonly Step[]): Profile {
  const rounding = 2 ** -49 * steps.reduce((peak, { capacity }) => Math.max(peak, capacity), 0);
  return new Profile(
    steps.map(({ time, capacity }) => ({ time, capacity: capacity && capacity * (1 + CAPACITY_TOLERANCE) + rounding })),
  );
}

export function longestPath(segments: readonly Segment<Route>[]): number {
  let most = 0;
  for (const { state } of segments) most = Math.max(most, state.length);
  return most;
}

function placementOf(transfer: Transfer, coding: Coding, segments: readonly Segment<Route>[]): Placement<Route> {
  const mode = modeOf(transfer, coding, longestPath(segments));
  return { mode, start: segments[0].start, end: segments[segments.length - 1].end, segments };
}
