import { count, quote } from '../../input/fault.js';
import { didYouMean } from '../../input/suggest.js';
import { scale } from '../../units/number.js';
import { UniqueNames } from '../names.js';
import type { Source, Where } from '../source.js';
import { fibreDelay, greatCircle, type Position } from './distance.js';

/** What the topology formats have in common. */
export interface Graph {
  name?: string;
  nodes: GraphNode[];
  edges: GraphEdge[];
  demands: Demand[];
  /** Bit/s in one unit of a demand, if the file says. */
  rateSize?: number;
}

export interface GraphNode {
  id: string;
  label?: string;
  position?: Position;
  where: Where;
}

interface Pair {
  /** Ids of nodes. */
  from: string;
  to: string;
  where: Where;
}

export interface GraphEdge extends Pair {
  directed: boolean;
  /** Bit/s, or a text with its unit. */
  capacity?: unknown;
  /** A capacity whose unit the file does not state. */
  bareCapacity?: number;
  delay?: unknown;
  loss?: unknown;
  kilometres?: number;
  /** Attributes that seem to limit the link, and are not understood. */
  unread?: string[];
}

export interface Demand extends Pair {
  id?: string;
  value: number;
  maxHops?: number;
}

/** Adds a graph's nodes and links to the mission and, on request, its demands. */
export function importGraph(graph: Graph, source: Source): void {
  if (graph.edges.length === 0) throw source.fatal(undefined, 'the topology has no links');
  source.heed('rateUnit', 'demands', 'duplex', 'delayFromDistance');
  const names = nameNodes(graph.nodes, source);
  const ends = ({ from, to, where }: Pair): [string, string] | undefined => {
    const [start, end] = [names.get(from), names.get(to)];
    if (start !== undefined && end !== undefined) return [start, end];
    const unknown = start === undefined ? from : to;
    source.fault(
      where,
      `unknown node ${quote(unknown)}`,
      source.faults.length < 20 ? didYouMean(unknown, names.keys()) : undefined,
    );
    return undefined;
  };
  source.offer('name', graph.name || undefined);
  const placed = new Set(source.draft.lists.nodes.map(({ value }) => (value as { id?: unknown } | null)?.id));
  for (const { id, position, where } of graph.nodes) {
    const name = names.get(id);
    if (position && !placed.has(name)) source.add('nodes', { id: name, x: position.x, y: position.y }, where);
    placed.add(name);
  }

  const loops = graph.edges.filter(({ from, to }) => from === to);
  if (loops.length > 0) source.warn(loops[0].where, `left out ${count(loops.length, 'link')} from a node to itself`);
  const edges = withDirections(
    graph.edges.filter(({ from, to }) => from !== to),
    source,
  );
  warnOfUnread(edges, source);
  const capacities = capacitiesOf(edges, source);
  const delays = delaysOf(edges, graph.nodes, source);
  const ids = new UniqueNames();
  edges.forEach((edge, i) => {
    const [from, to] = ends(edge) ?? [];
    if (from === undefined || to === undefined) return;
    const id = ids.linkId(from, to, !edge.directed);
    const duplex = edge.directed ? undefined : true;
    source.add(
      'links',
      { id, from, to, duplex, capacity: capacities[i], loss: edge.loss, delay: delays[i] },
      edge.where,
    );
  });
  if (source.settings.demands !== undefined) importDemands(graph, ends, source);
}

/** A node goes by its label. Where labels repeat, the id tells the nodes apart. */
function nameNodes(nodes: GraphNode[], source: Source): Map<string, string> {
  const labels = nodes.map(({ id, label }) => label?.trim() || id);
  const uses = new Map<string, number>();
  for (const label of labels) uses.set(label, (uses.get(label) ?? 0) + 1);
  const unique = new UniqueNames();
  const names = new Map<string, string>();
  const renamed: GraphNode[] = [];
  nodes.forEach((node, i) => {
    if (names.has(node.id)) source.fault(node.where, `the node id ${quote(node.id)} is repeated`, 'Keep one');
    else if (uses.get(labels[i]) !== 1) renamed.push(node);
    names.set(node.id, unique.take(uses.get(labels[i]) === 1 ? labels[i] : `${labels[i]}#${node.id}`));
  });
  if (renamed.length > 1) {
    const example = quote(names.get(renamed[0].id));
    source.warn(renamed[0].where, `${renamed.length} nodes share a label, so their ids are added, as in ${example}`);
  }
  return names;
}

/** Drawing programs such as yEd save every graph as directed. */
function withDirections(edges: GraphEdge[], source: Source): GraphEdge[] {
  const pairs = new Set(edges.map(({ from, to }) => `${from}\n${to}`));
  const isOneWay = ({ from, to, directed }: GraphEdge): boolean => directed && !pairs.has(`${to}\n${from}`);
  if (source.settings.duplex) return edges.map((edge) => (isOneWay(edge) ? { ...edge, directed: false } : edge));
  if (edges.length > 0 && edges.every(isOneWay)) {
    source.warn(undefined, 'each link of the topology runs one way', 'For both ways use --duplex');
  }
  return edges;
}

function warnOfUnread(edges: GraphEdge[], source: Source): void {
  const first = edges.find(({ unread }) => unread?.length);
  if (!first) return;
  const keys = [...new Set(edges.flatMap(({ unread = [] }) => unread))].slice(0, 20);
  const cause = `attributes of links that are not used: ${keys.map(quote).join(', ')}`;
  source.warn(first.where, cause, 'An edge has capacity, delay and loss, each perhaps with a unit, as in delay_ms');
}

function capacitiesOf(edges: GraphEdge[], source: Source): unknown[] {
  const { capacity: fallback, rateSize } = source.settings;
  const bare = edges.find((edge) => edge.bareCapacity !== undefined);
  if (bare && rateSize === undefined) {
    source.warn(bare.where, 'capacities state no unit, and are read as bit/s', 'Give another with --rate-unit');
  }
  const capacities = edges.map(({ capacity, bareCapacity }) =>
    bareCapacity === undefined ? (capacity ?? fallback) : scale(bareCapacity, rateSize ?? 1),
  );
  const lacking = edges.filter((_, i) => capacities[i] === undefined);
  if (lacking.length === 0) return capacities;
  const cause = `no capacity is stated for ${lacking.length} of ${count(edges.length, 'link')}`;
  throw source.fatal(lacking[0].where, cause, 'Give them one with --capacity, such as --capacity 10Gbps');
}

function delaysOf(edges: GraphEdge[], nodes: GraphNode[], source: Source): unknown[] {
  const bare = edges.find(({ delay }) => Number(delay) > 0);
  if (bare) source.warn(bare.where, 'delays state no unit, and are read as seconds', 'Write them like "5 ms"');
  if (!source.settings.delayFromDistance) return edges.map(({ delay }) => delay);

  const onGlobe = nodes.every(({ position: p }) => !p || (p.geographic && Math.abs(p.x) <= 360 && Math.abs(p.y) <= 90));
  const positions = new Map(onGlobe ? nodes.map(({ id, position }) => [id, position]) : []);
  const delays = edges.map(({ from, to, delay, kilometres }) => {
    const [a, b] = [positions.get(from), positions.get(to)];
    const length = kilometres ?? (a && b && greatCircle(a, b));
    return delay ?? (length === undefined ? undefined : fibreDelay(length));
  });
  const lacking = edges.filter((_, i) => delays[i] === undefined);
  if (lacking.length > 0) {
    const cause = `no delay for ${count(lacking.length, 'link')}: an end has no longitude and latitude`;
    source.warn(lacking[0].where, cause, 'Add those delays by hand');
  }
  return delays;
}

function importDemands(graph: Graph, ends: (pair: Pair) => [string, string] | undefined, source: Source): void {
  const demands = graph.demands.filter(({ from, to, value }) => value !== 0 && from !== to);
  if (demands.length < graph.demands.length) {
    source.warn(
      undefined,
      `left out ${count(graph.demands.length - demands.length, 'demand')} of zero or from a node to itself`,
    );
  }
  if (demands.length === 0) {
    source.warn(undefined, 'the topology has no demands to turn into flows');
    return;
  }
  const size = graph.rateSize ?? source.settings.rateSize;
  if (size === undefined) {
    throw source.fatal(
      demands[0].where,
      'the demands state no unit',
      'Give it with --rate-unit, such as --rate-unit Mbps',
    );
  }
  const { demands: duration } = source.settings;
  const optional = /makespan/i.test(String(source.draft.heading.get('objective')?.value)) ? undefined : true;
  const ids = new UniqueNames();
  for (const demand of demands) {
    const [from, to] = ends(demand) ?? [];
    if (from === undefined) continue;
    const id = demand.id ?? ids.take(`${from}-${to}`);
    const { value, maxHops, where } = demand;
    source.add('flows', { id, from, to, rate: scale(value, size), duration, maxHops, optional }, where);
  }
}
