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

export interface Surroundings {
  places: Map<string, Point>;
  /** The links that are drawn, which names keep clear of where they can. */
  lines: { from: Point; to: Point }[];
  /** The middles of the figures on the links. */
  figures: Point[];
  radius: number;
  frame: Point;
}

type Box = [left: number, top: number, right: number, bottom: number];

/** Sets each name beside its node, in the order given, and leaves out those that find no free spot. */
export function placeNames(nodes: string[], { places, lines, figures, radius, frame }: Surroundings): Label[] {
  const around = ({ x, y }: Point, across: number, down: number): Box => [x - across, y - down, x + across, y + down];
  const taken = [
    ...[...places.values()].map((place) => around(place, radius, radius)),
    ...figures.map((figure) => around(figure, 17, 8)),
  ];
  const isFree = ([left, top, right, bottom]: Box): boolean =>
    left >= 0 &&
    top >= 0 &&
    right <= frame.x &&
    bottom <= frame.y &&
    !taken.some((box) => left < box[2] && right > box[0] && top < box[3] && bottom > box[1]);
  return nodes.flatMap((node) => {
    const { x, y } = places.get(node) as Point;
    if (x < 0 || x > frame.x) return [];
    const text = node.length > LONGEST_NAME ? `${node.slice(0, LONGEST_NAME - 1)}…` : node;
    const half = textWidth(text) / 2 + 1;
    const [across, down] = [radius + 4 + half, (y < frame.y / 2 ? -1 : 1) * (radius + 3 + LINE / 2)];
    const centred = Math.max(half + 2, Math.min(x, frame.x - half - 2));
    const spots = [
      { x: centred, y: y + down },
      { x: centred, y: y - down },
      ...[0, 0.8 * down, -0.8 * down].flatMap((dy) =>
        [1, -1].map((side) => ({ x: x + side * (across - (dy ? 3 : 0)), y: y + dy })),
      ),
    ].filter((spot) => isFree(around(spot, half, LINE / 2)));
    if (spots.length === 0) return [];
    const crossings = spots.map((spot) => lines.filter((line) => crosses(line, around(spot, half, LINE / 2))).length);
    const spot = spots[crossings.indexOf(Math.min(...crossings))];
    taken.push(around(spot, half + 3, LINE / 2));
    return { node, text, ...spot };
  });
}

function crosses({ from, to }: { from: Point; to: Point }, [left, top, right, bottom]: Box): boolean {
  if (Math.max(from.x, to.x) < left || Math.min(from.x, to.x) > right) return false;
  if (Math.max(from.y, to.y) < top || Math.min(from.y, to.y) > bottom) return false;
  const side = (x: number, y: number): number =>
    Math.sign((to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x));
  return Math.abs(side(left, top) + side(right, top) + side(left, bottom) + side(right, bottom)) < 4;
}

/** Where a link's figure stands, if the link is long enough for one. */
export function figureSpot({ from, to }: { from: Point; to: Point }): Point | undefined {
  return Math.hypot(to.x - from.x, to.y - from.y) < 92 ? undefined : { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
}
