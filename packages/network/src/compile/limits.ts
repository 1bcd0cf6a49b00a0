import { CAPACITY_TOLERANCE } from '@amundsen/episodic';
import type { Coding, Network, Transfer } from './transfer.js';

/** Sums of losses round differently from either end, so a lower bound is taken this much smaller. */
const CAUTION = 1 - 1e-12;

/** What a path must meet, and the lower bounds by which a search gives up a part of one. */
export class Limits {
  readonly hopsLeft: Float64Array;
  private readonly delayLeft: Float64Array;
  private readonly lossLeft: Float64Array;

  constructor(
    network: Network,
    readonly transfer: Transfer,
    readonly coding: Coding,
    readonly maxHops: number,
  ) {
    const { target, maxDelay, maxLoss } = transfer;
    this.hopsLeft = network.hops.to(target);
    // Any distances do where there is no limit, and these are at hand.
    this.delayLeft = maxDelay < Infinity ? network.delay.to(target) : this.hopsLeft;
    this.lossLeft = maxLoss < Infinity ? coding.loss.metric.to(target) : this.hopsLeft;
  }

  admit(arc: number): boolean {
    return this.transfer.route?.includes(arc) ?? true;
  }

  /** How much of each limit these sums take, added up. */
  shareOf(hops: number, delay: number, loss: number): number {
    return hops / this.maxHops + delay / (this.transfer.maxDelay + 1) + loss / this.transfer.maxLoss;
  }

  /** Might a path that reaches the node with these sums be completed? At the target the answer is exact. */
  allow(node: number, hops: number, delay: number, loss: number): boolean {
    return (
      hops + this.hopsLeft[node] <= this.maxHops &&
      delay + this.delayLeft[node] <= this.transfer.maxDelay &&
      loss + this.lossLeft[node] * CAUTION <= this.transfer.maxLoss
    );
  }
}

export function fits(load: number, capacity: number): boolean {
  return load <= capacity * (1 + CAPACITY_TOLERANCE);
}

/** The arcs that might lie on a path of the transfer, in some coding and at some time. */
export function usableArcs(network: Network, transfer: Transfer): number[] {
  const hops = network.hops.from(transfer.source);
  const delay = network.delay.from(transfer.source);
  const ways = transfer.codings.map((coding) => ({
    limits: new Limits(network, transfer, coding, transfer.maxHops),
    loss: coding.loss.metric.from(transfer.source),
  }));
  return network.topology.outgoing.flat().filter((number) => {
    const arc = network.topology.arcs[number];
    if (arc.to === transfer.source || arc.from === transfer.target || !ways[0].limits.admit(number)) return false;
    return ways.some(({ limits, loss }) => {
      const lost = loss[arc.from] + limits.coding.loss.of(arc.loss);
      return limits.allow(arc.to, hops[arc.from] + 1, delay[arc.from] + arc.delay, lost);
    });
  });
}
