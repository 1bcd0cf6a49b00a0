import { fits } from '../compile/limits.js';
import type { Network, Transfer } from '../compile/transfer.js';
import type { DroppedFlow } from '../model/plan.js';
import { Metric } from '../topology/metric.js';
import type { Arc } from '../topology/topology.js';
import { instant, percent, scaled, time } from './wording.js';

export interface Diagnosis {
  readonly cause: NonNullable<DroppedFlow['cause']>;
  /** A clause about "it". */
  readonly text: string;
}

/** Its own window is too short for it. */
export function lackOfTime(
  { epoch }: Network,
  { release, deadline, minDuration, maxDuration }: Transfer,
): Diagnosis | undefined {
  if (minDuration > maxDuration) {
    return {
      cause: 'window',
      text: `its volume takes ${time(minDuration)}, and it may last only ${time(maxDuration)}`,
    };
  }
  if (release + minDuration <= deadline) return undefined;
  const window = `between ${instant(release, epoch)} and ${instant(deadline, epoch)}`;
  return { cause: 'window', text: `it lasts at least ${time(minDuration)}, and must run ${window}` };
}

/** Which limit keeps a flow from running that cannot run even on an empty network. */
export function lackOfPath(network: Network, transfer: Transfer): Diagnosis {
  const { topology } = network;
  const { source, target, fewestHops, maxHops, maxDelay, maxLoss } = transfer;
  const rate = Math.min(...transfer.codings.map(({ load }) => load));
  const ends = `from ${topology.names[source]} to ${topology.names[target]}`;
  if (fewestHops === Infinity) return { cause: 'path', text: `no path leads ${ends}` };
  if (fewestHops > maxHops) {
    return { cause: 'hops', text: `the shortest path ${ends} has ${fewestHops} hops, and its limit is ${maxHops}` };
  }
  const least = (load: number, weight: (arc: Arc) => number): number =>
    new Metric(topology, (arc) => (fits(load, arc.capacity) ? weight(arc) : Infinity)).to(target)[source];
  const wide = `path ${ends} that carries ${scaled(rate, 'bit/s')}`;
  const hops = least(rate, () => 1);
  if (hops === Infinity) return { cause: 'capacity', text: `there is no ${wide}` };
  if (hops > maxHops) {
    return { cause: 'hops', text: `the shortest ${wide} has ${hops} hops, and its limit is ${maxHops}` };
  }
  const delay = least(rate, (arc) => arc.delay);
  if (delay > maxDelay) {
    return { cause: 'delay', text: `the quickest ${wide} takes ${time(delay)}, and its limit is ${time(maxDelay)}` };
  }
  const loss = Math.min(...transfer.codings.map((coding) => least(coding.load, (arc) => coding.loss.of(arc.loss))));
  if (loss > maxLoss) {
    return {
      cause: 'loss',
      text: `the best ${wide} loses ${percent(loss)}, and its limit is ${percent(maxLoss - 1e-12)}`,
    };
  }
  const steady = ({ contacts, capacity, varies }: Arc): boolean =>
    !varies &&
    contacts.some((up) => up.start <= transfer.release && up.end >= transfer.deadline && up.capacity === capacity);
  if (topology.arcs.every(steady)) {
    return { cause: maxLoss < Infinity ? 'loss' : 'delay', text: `no ${wide} meets all of its limits at once` };
  }
  const paths = transfer.pinned ? `no single path ${ends} stays` : `the paths ${ends} do not stay`;
  return { cause: 'window', text: `${paths} up and within its limits for ${time(transfer.minDuration)} of its window` };
}
