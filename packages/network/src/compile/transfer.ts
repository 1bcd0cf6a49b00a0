import type { FecOption, Flow, Mission } from '../model/mission.js';
import { Metric } from '../topology/metric.js';
import { toTicks } from '../topology/ticks.js';
import { type Route, Topology } from '../topology/topology.js';
import { LossModel } from './fec.js';

/** A loss may pass its limit by this much, to absorb rounding. */
const LOSS_TOLERANCE = 1e-12;

/** One way to send a flow: with one of its FEC options, or without. */
export interface Coding {
  readonly fec: FecOption | undefined;
  /** On each link of the path. */
  readonly load: number;
  readonly utility: number;
  readonly loss: LossModel;
}

/**
 * A flow in numbers. A mode is a coding together with a limit on hops, `coding * levels + limit - fewestHops`.
 * Without a hop penalty there is one level, whose limit is `maxHops`.
 */
export interface Transfer {
  readonly id: string;
  readonly source: number;
  readonly target: number;
  readonly rate: number;
  /** In ticks, as are the next four. */
  readonly minDuration: number;
  readonly maxDuration: number;
  readonly release: number;
  readonly deadline: number;
  readonly maxDelay: number;
  /** With its tolerance. */
  readonly maxLoss: number;
  readonly maxHops: number;
  /** Infinity if no path joins its ends. */
  readonly fewestHops: number;
  readonly levels: number;
  readonly pinned: boolean;
  /** The only one that it may take, if it is pinned and already running. */
  readonly route?: Route;
  readonly optional: boolean;
  /** The most useful first, and of equally useful ones the lightest. */
  readonly codings: readonly Coding[];
}

/** A mission's links and flows, by number. */
export interface Network {
  readonly epoch: string | undefined;
  readonly topology: Topology;
  readonly hops: Metric;
  readonly delay: Metric;
  readonly hopPenalty: number;
  readonly transfers: readonly Transfer[];
}

export function networkOf(mission: Mission): Network {
  const topology = new Topology(mission.links);
  for (const flow of mission.flows) [flow.from, flow.to].map((name) => topology.node(name));
  const hops = new Metric(topology, () => 1);
  const forUtility = mission.objective !== 'makespan';
  const hopPenalty = forUtility ? (mission.hopPenalty ?? 0) : 0;
  const lossModels = new Map<string, LossModel>();
  const codingOf = (flow: Flow, rate: number, fec?: FecOption): Coding => {
    const key = fec ? `${fec.source}+${fec.parity}` : '';
    const loss = lossModels.get(key) ?? new LossModel(topology, fec);
    lossModels.set(key, loss);
    const load = fec ? rate * ((fec.source + fec.parity) / fec.source) : rate;
    return { fec, load, loss, utility: forUtility ? (fec?.utility ?? flow.utility ?? 1) : 0 };
  };

  const transfers = mission.flows.map((flow): Transfer => {
    const [source, target] = [topology.node(flow.from), topology.node(flow.to)];
    const deadline = Math.min(flow.deadline ?? Infinity, mission.horizon ?? Infinity);
    const { rate, min, max } = paceOf(flow, deadline);
    const fewestHops = hops.to(target)[source];
    const maxHops = Math.min(flow.maxHops ?? Infinity, topology.names.length - 1);
    const codings = [codingOf(flow, rate), ...(flow.fec ?? []).map((fec) => codingOf(flow, rate, fec))];
    return {
      id: flow.id,
      source,
      target,
      rate,
      minDuration: Math.max(1, toTicks(min)),
      maxDuration: toTicks(max),
      release: Math.max(0, toTicks(flow.release ?? 0)),
      deadline: toTicks(deadline),
      maxDelay: toTicks(flow.maxDelay ?? Infinity),
      maxLoss: (flow.maxLoss ?? Infinity) + LOSS_TOLERANCE,
      maxHops,
      fewestHops,
      levels: fewestHops > maxHops ? 0 : hopPenalty === 0 ? 1 : maxHops - fewestHops + 1,
      pinned: flow.pinned ?? false,
      optional: flow.optional ?? false,
      codings: codings.sort((a, b) => b.utility - a.utility || a.load - b.load),
    };
  });
  return {
    epoch: mission.epoch,
    topology,
    hops,
    delay: new Metric(topology, (arc) => arc.delay),
    hopPenalty,
    transfers,
  };
}

/** The rate, and the bounds on the duration in seconds. A volume without a rate is spread evenly. */
function paceOf({ rate, duration, volume = 0, release = 0 }: Flow, deadline: number) {
  const given = duration ?? (rate === undefined ? deadline - release : [0, null]);
  const [min, max] = Array.isArray(given) ? [given[0] ?? 0, given[1] ?? Infinity] : [given, given];
  return rate === undefined ? { rate: volume / min, min, max } : { rate, min: Math.max(min, volume / rate), max };
}

export function codingIn(transfer: Transfer, mode: number): Coding {
  return transfer.codings[Math.floor(mode / transfer.levels)];
}

export function hopLimitIn(transfer: Transfer, mode: number): number {
  return transfer.levels === 1 ? transfer.maxHops : transfer.fewestHops + (mode % transfer.levels);
}

/** The most useful mode with this coding that allows so many hops. */
export function modeOf(transfer: Transfer, coding: Coding, hops: number): number {
  return transfer.codings.indexOf(coding) * transfer.levels + (transfer.levels === 1 ? 0 : hops - transfer.fewestHops);
}
