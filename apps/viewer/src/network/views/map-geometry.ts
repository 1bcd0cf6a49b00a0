import { textWidth } from '../../widgets/measure.js';
import type { Layout, Point } from '../model/layout.js';
import type { Channel } from '../model/links.js';

/** How far a computed layout may be stretched along one axis to fill its frame. */
const MOST_STRETCH = 1.7;

/** Scales the layout into a frame of this width, as high as its shape asks for within the limits. */
export function fitted(
  { points, given }: Layout,
  width: number,
  margin: Point,
  [least, most]: [number, number],
): { places: Map<string, Point>; height: number } {
  const range = (axis: 'x' | 'y'): [middle: number, size: number] => {
    const values = [...points.values()].map((point) => point[axis]).sort((a, b) => a - b);
    const [low = 0, high = 0] = [values[0], values.at(-1)];
    return [(low + high) / 2, Math.max(high - low, 1e-9)];
  };
  const [[cx, across], [cy, down]] = [range('x'), range('y')];
  const room = Math.max(1, width - 2 * margin.x);
  const height = Math.round(Math.max(least, Math.min(most, (room * down) / across + 2 * margin.y)));
  const [sx, sy] = [room / across, (height - 2 * margin.y) / down];
  const stretch = given ? 1 : MOST_STRETCH;
  const [kx, ky] = [Math.min(sx, stretch * sy), Math.min(sy, stretch * sx)];
  const places = new Map(
    [...points].map(([node, { x, y }]) => [node, { x: width / 2 + (x - cx) * kx, y: height / 2 + (y - cy) * ky }]),
  );
  return { places, height };
}

/** The links between each two nodes, whichever way they lead. */
export function bundlesOf(channels: Iterable<Channel>): Channel[][] {
  const bundles = new Map<string, Channel[]>();
  for (const channel of channels) {
    const key = JSON.stringify([channel.from, channel.to].sort());
    bundles.set(key, [...(bundles.get(key) ?? []), channel]);
  }
  return [...bundles.values()];
}

/** An arrowhead on the way from one point to the other. */
export function arrowhead(from: Point, to: Point, size: number, share = 0.5): string {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const [dx, dy] = [((to.x - from.x) / length) * size, ((to.y - from.y) / length) * size];
  const [x, y] = [from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share];
  return `M${x + dx},${y + dy}L${x - dx - dy},${y - dy + dx}L${x - dx + dy},${y - dy - dx}Z`;
}

export interface Label extends Point {
  node: string;
  text: string;
}

const LINE = 13;
const LONGEST_NAME = 28;

/** Sets each name beside its node, in the order given, and leaves out those that find no free spot. */
export function placeNames(nodes: string[], places: Map<string, Point>, radius: number, frame: Point): Label[] {
  const taken = [...places.values()].map(({ x, y }) => [x - radius, y - radius, x + radius, y + radius]);
  return nodes.flatMap((node) => {
    const { x, y } = places.get(node) as Point;
    const text = node.length > LONGEST_NAME ? `${node.slice(0, LONGEST_NAME - 1)}…` : node;
    const width = textWidth(text) + 2;
    const gap = radius + 3;
    const centred = Math.max(2, Math.min(x - width / 2, frame.x - width - 2));
    const [above, below] = [
      [centred, y - gap - LINE],
      [centred, y + gap],
    ];
    const spots = [
      ...(y < frame.y / 2 ? [above, below] : [below, above]),
      [x + gap, y - LINE / 2],
      [x - gap - width, y - LINE / 2],
    ];
    const spot = spots.find(
      ([left, top]) =>
        x >= 0 &&
        x <= frame.x &&
        left >= 0 &&
        top >= 0 &&
        left + width <= frame.x &&
        top + LINE <= frame.y &&
        !taken.some((box) => left < box[2] && left + width > box[0] && top < box[3] && top + LINE > box[1]),
    );
    if (!spot) return [];
    taken.push([spot[0] - 3, spot[1], spot[0] + width + 3, spot[1] + LINE]);
    return { node, text, x: spot[0] + width / 2, y: spot[1] + LINE / 2 };
  });
}
