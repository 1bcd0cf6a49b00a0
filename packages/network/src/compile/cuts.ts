import type { Cut } from '@amundsen/episodic';
import type { Topology } from '../topology/topology.js';
import type { Network } from './transfer.js';

/** Up to this many nodes, every cut is listed. */
const SMALL = 7;
const MOST_PAIRS = 200;

/** Sets of links that flows must cross: around each node, then the narrowest between the busiest pairs of nodes. */
export function* cutsOf(network: Network): Generator<Cut> {
  const { topology, transfers } = network;
  const seen = new Set<string>();
  for (const inside of sides(network)) {
    const key = inside.join('');
    if (seen.has(key)) continue;
    seen.add(key);
    const demands: Cut['demands'][number][] = [];
    transfers.forEach(({ source, target, rate, levels }, episode) => {
      if (inside[source] && !inside[target] && levels > 0) demands.push({ episode, amount: rate });
    });
    if (demands.length === 0) continue;
    const leaving = topology.outgoing.flatMap((arcs, node) => (inside[node] ? arcs : []));
    yield { resources: leaving.filter((arc) => !inside[topology.arcs[arc].to]), demands };
  }
}

/** Each marks the nodes on the sending side of a cut. */
function* sides({ topology, transfers }: Network): Generator<Uint8Array> {
  const count = topology.names.length;
  const side = (holds: (node: number) => boolean) => Uint8Array.from(topology.names, (_, node) => Number(holds(node)));
  for (const source of new Set(transfers.map((transfer) => transfer.source))) yield side((node) => node === source);
  for (const target of new Set(transfers.map((transfer) => transfer.target))) yield side((node) => node !== target);
  if (count <= SMALL) {
    for (let mask = 1; mask < 2 ** count - 1; mask++) yield side((node) => ((mask >> node) & 1) === 1);
    return;
  }
  const volumes = new Map<number, number>();
  for (const { source, target, rate, minDuration } of transfers) {
    const pair = source * count + target;
    volumes.set(pair, (volumes.get(pair) ?? 0) + rate * minDuration);
  }
  for (const [pair] of [...volumes].sort((a, b) => b[1] - a[1]).slice(0, MOST_PAIRS)) {
    yield minimumCut(topology, Math.floor(pair / count), pair % count);
  }
}

/** Edmonds and Karp's maximum flow, over each link's best capacity. */
function minimumCut({ arcs, outgoing, incoming, names }: Topology, source: number, target: number): Uint8Array {
  // By step: 2a goes along arc a, and 2a + 1 against it.
  const spare = new Float64Array(2 * arcs.length);
  for (const [number, arc] of arcs.entries()) spare[2 * number] = arc.capacity;
  const tail = (step: number): number => (step & 1 ? arcs[step >> 1].to : arcs[step >> 1].from);
  const reached = new Uint8Array(names.length);
  const via = new Int32Array(names.length);
  const queue: number[] = [];
  const visit = (next: number, step: number): void => {
    if (reached[next] || spare[step] <= 1e-9 * arcs[step >> 1].capacity) return;
    reached[next] = 1;
    via[next] = step;
    queue.push(next);
  };
  for (;;) {
    reached.fill(0)[source] = 1;
    queue.splice(0, queue.length, source);
    for (let i = 0; i < queue.length && !reached[target]; i++) {
      for (const arc of outgoing[queue[i]]) visit(arcs[arc].to, 2 * arc);
      for (const arc of incoming[queue[i]]) visit(arcs[arc].from, 2 * arc + 1);
    }
    if (!reached[target] || source === target) return reached;
    let amount = Infinity;
    for (let node = target; node !== source; node = tail(via[node])) amount = Math.min(amount, spare[via[node]]);
    for (let node = target; node !== source; node = tail(via[node])) {
      spare[via[node]] -= amount;
      spare[via[node] ^ 1] += amount;
    }
  }
}
