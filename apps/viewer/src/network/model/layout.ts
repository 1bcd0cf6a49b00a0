import { forceCollide, forceLink, forceManyBody, forceSimulation } from 'd3-force';
import type { Scene } from './scene.js';

export interface Point {
  x: number;
  y: number;
}

export interface Layout {
  /** `y` grows downwards. */
  points: Map<string, Point>;
  /** The mission's own coordinates, whose proportions are to be kept. */
  given: boolean;
}

/** Up to this many nodes, every pair has a spring as long as the way between them, which leaves few tangles. */
const MOST_FOR_ALL_PAIRS = 160;
const HOP = 40;

/** Nodes lie at their coordinates. Those without any are placed by a force layout, always in the same way. */
export function layoutOf(scene: Scene): Layout {
  const known = new Set(scene.nodes);
  const stated = scene.mission.nodes?.filter(({ id }) => known.has(id)) ?? [];
  const points = new Map(stated.map(({ id, x, y }) => [id, { x, y: -y }]));
  if (points.size >= 2 && new Set(stated.map(({ x, y }) => `${x} ${y}`)).size > 1) {
    return { points: points.size === known.size ? points : aroundGiven(scene, points), given: true };
  }
  const free = levelled(untangled(scene));
  return { points: new Map(scene.nodes.map((node, i) => [node, free[i]])), given: false };
}

interface Edge {
  source: number;
  target: number;
  length: number;
}

/** A link that is seldom up counts as long, so that passing contacts do not pull a constellation into a knot. */
function edgesOf({ nodes, channels, extent }: Scene): Edge[] {
  const index = new Map(nodes.map((node, i) => [node, i]));
  return [...channels.values()].map(({ from, to, windows }) => {
    const up = windows.reduce((sum, { start, end }) => sum + Math.max(0, Math.min(end, extent[1]) - start), 0);
    const length = HOP * (nodes.length > 12 ? Math.min(4, Math.sqrt(extent[1] / up)) : 1);
    return { source: index.get(from) as number, target: index.get(to) as number, length };
  });
}

function untangled(scene: Scene): Point[] {
  const size = scene.nodes.length;
  const edges = edgesOf(scene);
  if (size > MOST_FOR_ALL_PAIRS) {
    const bodies = scene.nodes.map(() => ({}) as Point);
    const ticks = Math.max(30, Math.min(200, Math.round(60_000 / size)));
    forceSimulation(bodies)
      .stop()
      .alphaDecay(4 / ticks)
      .force('links', forceLink(edges))
      .force('apart', forceManyBody().theta(1.2))
      .tick(ticks);
    return bodies;
  }
  const ways = distances(size, edges);
  const springs = ways.flatMap((row, source) =>
    row.slice(0, source).map((length, target) => ({ source, target, length })),
  );
  const bodies = byLandmarks(ways);
  const pull = forceLink<Point, Edge>(springs)
    .distance(({ length }) => length)
    .strength(({ length }) => 0.6 * (HOP / length) ** 2);
  forceSimulation(bodies)
    .stop()
    .alphaDecay(0.025)
    .force('ways', pull)
    .force('apart', forceCollide(0.36 * HOP))
    .tick(160);
  return bodies;
}

/** Floyd-Warshall. Separate parts of the network are set a little further apart than anything else. */
function distances(size: number, edges: Edge[]): number[][] {
  const ways = Array.from({ length: size }, (_, a) =>
    Array.from({ length: size }, (_, b): number => (a === b ? 0 : Infinity)),
  );
  for (const { source, target, length } of edges) {
    ways[source][target] = ways[target][source] = Math.min(length, ways[source][target]);
  }
  ways.forEach((onward, via) => {
    for (const row of ways) for (let to = 0; to < size; to++) row[to] = Math.min(row[to], row[via] + onward[to]);
  });
  const longest = ways.flat().reduce((most, way) => (way < Infinity ? Math.max(most, way) : most), 0);
  return ways.map((row) => row.map((way) => Math.min(way, longest + HOP)));
}

/** A start that is roughly right: each axis runs between two nodes that are far apart. */
function byLandmarks(ways: number[][]): Point[] {
  if (ways.length === 0) return [];
  const best = (score: (node: number) => number): number =>
    ways.reduce((top, _, node) => (score(node) > score(top) ? node : top), 0);
  const west = best((node) => ways[0][node]);
  const east = best((node) => ways[west][node]);
  const north = best((node) => Math.min(ways[west][node], ways[east][node]));
  const south = best((node) => Math.min(ways[west][node], ways[east][node], ways[north][node]) + ways[north][node] / 2);
  return ways.map((row, i) => ({
    x: (row[west] - row[east]) / 2 + Math.cos(i),
    y: (row[north] - row[south]) / 2 + Math.sin(i),
  }));
}

/** Turns the picture so that its long side lies flat, with the first node on the left. */
function levelled(points: Point[]): Point[] {
  const mean = (of: (point: Point) => number): number =>
    points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const [cx, cy] = [mean(({ x }) => x), mean(({ y }) => y)];
  const spread = mean(({ x, y }) => (x - cx) ** 2 - (y - cy) ** 2);
  const angle = Math.atan2(2 * mean(({ x, y }) => (x - cx) * (y - cy)), spread) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const side = points.length > 0 && (points[0].x - cx) * cos + (points[0].y - cy) * sin > 0 ? -1 : 1;
  return points.map(({ x, y }) => ({ x: side * (x * cos + y * sin), y: y * cos - x * sin }));
}

function aroundGiven(scene: Scene, given: Map<string, Point>): Map<string, Point> {
  const [origin] = given.values();
  const reach = [...given.values()].reduce(
    (most, { x, y }) => Math.max(most, Math.hypot(x - origin.x, y - origin.y)),
    0,
  );
  const scale = (HOP * Math.sqrt(scene.nodes.length)) / reach;
  const bodies = scene.nodes.map((node) => {
    const point = given.get(node);
    return (point ? { fx: (point.x - origin.x) * scale, fy: (point.y - origin.y) * scale } : {}) as Point;
  });
  forceSimulation(bodies)
    .stop()
    .force('links', forceLink(edgesOf(scene)).distance(HOP))
    .force('apart', forceCollide(HOP / 2))
    .tick(120);
  return new Map(scene.nodes.map((node, i) => [node, bodies[i]]));
}
