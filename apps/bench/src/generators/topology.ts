import type { Link, Mission } from 'amundsen';
import { type Random, range } from './random.js';

type Site = NonNullable<Mission['nodes']>[number];

const SIDE_KM = 3000;
const FIBRE_KM_PER_SECOND = 200_000;

/** Random sites, joined as a Gabriel graph: that is connected and planar, and looks much like a fibre backbone. */
export function fibreNetwork(sites: number, capacity: number, random: Random): { nodes: Site[]; links: Link[] } {
  const nodes = range(sites).map((index) => ({
    id: `n${index + 1}`,
    x: random.integer(0, SIDE_KM),
    y: random.integer(0, SIDE_KM),
  }));
  const squared = (a: Site, b: Site): number => (a.x - b.x) ** 2 + (a.y - b.y) ** 2;
  const links = nodes.flatMap((from, index) =>
    nodes
      .slice(index + 1)
      .filter((to) => nodes.every((other) => squared(from, other) + squared(other, to) >= squared(from, to)))
      .map((to) => ({
        from: from.id,
        to: to.id,
        duplex: true,
        capacity,
        delay: Math.ceil((1e5 * Math.sqrt(squared(from, to))) / FIBRE_KM_PER_SECOND + 1) / 1e5,
        loss: random.integer(1, 10) / 1e5,
      })),
  );
  return { nodes, links };
}
