import type { Flow, Link } from 'amundsen';

/** One direction of a link. */
export type Arc = Required<Pick<Link, 'id' | 'from' | 'to' | 'capacity' | 'delay' | 'loss'>> & Pick<Link, 'available'>;

export type Path = readonly Arc[];

type Request = Pick<Flow, 'from' | 'to' | 'rate' | 'maxDelay' | 'maxLoss'>;

/** Sums of delays and losses are compared with this much to spare, since they are rounded. */
const ROUNDING = 1e-12;
const LONGEST_DETOUR = 6;

export function total(path: Path, quantity: 'delay' | 'loss'): number {
  return path.reduce((sum, arc) => sum + arc[quantity], 0);
}

/** Lists paths for the generators and the peer. It shares nothing with the planner. */
export class PathFinder {
  readonly arcs: readonly Arc[];
  readonly #leaving = new Map<string, Arc[]>();
  readonly #remaining = new Map<string, { hops: Map<string, number>; delay: Map<string, number> }>();

  constructor(links: readonly Link[]) {
    this.arcs = links.flatMap(({ id, from, to, capacity = 0, delay = 0, loss = 0, available, duplex }) => {
      const arc = { id: id ?? `${from}-${to}`, from, to, capacity, delay, loss, available };
      return duplex ? [arc, { ...arc, id: id ? `${id}:reverse` : `${to}-${from}`, from: to, to: from }] : [arc];
    });
    for (const arc of this.arcs) this.#leaving.set(arc.from, [...(this.#leaving.get(arc.from) ?? []), arc]);
  }

  /** Up to `count` loop-free paths within the request's limits, those of fewest hops first. */
  paths({ from, to, rate = 0, maxDelay, maxLoss }: Request, count: number): Path[] {
    const remaining = this.#remaining.get(to) ?? {
      hops: this.#distancesTo(to, () => 1),
      delay: this.#distancesTo(to, (arc) => arc.delay),
    };
    this.#remaining.set(to, remaining);
    const found: Path[] = [];
    const extend = (path: Path, node: string, hopsLeft: number): void => {
      if (found.length === count || (remaining.hops.get(node) ?? Infinity) > hopsLeft) return;
      if (total(path, 'delay') + (remaining.delay.get(node) ?? 0) > (maxDelay ?? Infinity) + ROUNDING) return;
      if (total(path, 'loss') > (maxLoss ?? Infinity) + ROUNDING) return;
      if (node === to) return void (hopsLeft === 0 && found.push(path));
      for (const arc of this.#leaving.get(node) ?? []) {
        if (arc.capacity >= rate && path.every((earlier) => earlier.from !== arc.to))
          extend([...path, arc], arc.to, hopsLeft - 1);
      }
    };
    const fewest = remaining.hops.get(from) ?? 0;
    for (let hops = fewest; hops <= fewest + LONGEST_DETOUR; hops++) extend([], from, hops);
    return found;
  }

  #distancesTo(sink: string, lengthOf: (arc: Arc) => number): Map<string, number> {
    const distances = new Map([[sink, 0]]);
    for (let changed = true; changed; ) {
      changed = false;
      for (const arc of this.arcs) {
        const distance = (distances.get(arc.to) ?? Infinity) + lengthOf(arc);
        if (distance >= (distances.get(arc.from) ?? Infinity)) continue;
        distances.set(arc.from, distance);
        changed = true;
      }
    }
    return distances;
  }
}
