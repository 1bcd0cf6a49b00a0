import type { FecOption } from '../model/mission.js';
import { Metric } from '../topology/metric.js';
import type { Topology } from '../topology/topology.js';

/** The share of packets that stays lost after decoding: a block fails if fewer than `source` of its packets arrive. */
export function residualLoss({ source, parity }: FecOption, loss: number): number {
  if (loss === 0 || loss === 1) return loss;
  const packets = source + parity;
  let residual = 0;
  // In logarithms, as the binomial coefficients of long blocks overflow.
  let logTerm = packets * Math.log(loss);
  const logOdds = Math.log1p(-loss) - Math.log(loss);
  for (let arrived = 0; arrived < source; arrived++) {
    residual += Math.exp(logTerm) * (1 - arrived / packets);
    logTerm += Math.log((packets - arrived) / (arrived + 1)) + logOdds;
  }
  return residual;
}

/** Loss as flows see it under one FEC option, or under none. */
export class LossModel {
  readonly metric: Metric;
  private readonly known = new Map<number, number>();

  constructor(
    topology: Topology,
    private readonly fec: FecOption | undefined,
  ) {
    this.metric = new Metric(topology, (arc) => this.of(arc.loss));
  }

  of(loss: number): number {
    if (!this.fec) return loss;
    let residual = this.known.get(loss);
    if (residual === undefined) {
      residual = residualLoss(this.fec, loss);
      this.known.set(loss, residual);
    }
    return residual;
  }
}
