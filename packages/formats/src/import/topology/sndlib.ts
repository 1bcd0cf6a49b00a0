import { count, quote, refusal } from '../../input/fault.js';
import { childrenNamed, type XmlElement } from '../../input/xml.js';
import { parseNumber, scale } from '../../units/number.js';
import type { Source } from '../source.js';
import type { Demand, Graph, GraphEdge, GraphNode } from './graph.js';
import { tokenize } from './tokens.js';

/** A link of a network design problem: capacity is installed, or on offer as modules. */
interface DesignLink {
  from: string;
  to: string;
  installed: number;
  modules: number[];
  where: number;
}

interface Network {
  name?: string;
  unit?: string;
  nodes: GraphNode[];
  links: DesignLink[];
  demands: Demand[];
}

/** One entry of each section, as its tokens joined by spaces. */
const ENTRIES = {
  NODES: [/^([^ ()]+)(?: \( ([^ ()]+) ([^ ()]+) \))?$/, 'id ( longitude latitude )'],
  LINKS: [
    /^[^ ()]+ \( ([^ ()]+) ([^ ()]+) \) ([^ ()]+)(?: [^ ()]+){3} \(([^()]*) \)$/,
    'id ( from to ) capacity cost routing_cost setup_cost ( module_capacity module_cost ... )',
  ],
  DEMANDS: [
    /^([^ ()]+) \( ([^ ()]+) ([^ ()]+) \) [^ ()]+ ([^ ()]+) ([^ ()]+)$/,
    'id ( from to ) routing_unit value max_path_length',
  ],
} as const;

/** SNDlib's native format: sections `NAME ( ... )` with one entry a line. */
export function readSndlib(text: string, source: Source): Graph {
  const network: Network = { name: /^# network (\S+)/m.exec(text)?.[1], nodes: [], links: [], demands: [] };
  const lines = new Map<number, string[]>();
  for (const token of tokenize(text.replace(/^\?.*/m, ''), /#.*|[()]|[^\s()]+/g)) {
    if (!lines.get(token.line)?.push(token.text)) lines.set(token.line, [token.text]);
  }
  let section = { name: '', line: 0 };
  let depth = 0;
  for (const [line, words] of lines) {
    const entry = words.join(' ');
    if (depth === 0) {
      if (!/^(?:META|NODES|LINKS|DEMANDS|ADMISSIBLE_PATHS) \((?: \))?$/.test(entry)) {
        throw source.fatal(line, `expected a section such as "LINKS (", found ${quote(entry)}`);
      }
      section = { name: words[0], line };
      depth = words.length === 2 ? 1 : 0;
    } else if (entry === ')') depth--;
    else if (section.name === 'META') network.unit ??= /^unit ?= ?(\S+)/.exec(entry)?.[1];
    else if (section.name === 'ADMISSIBLE_PATHS') {
      for (const word of words) depth = Math.max(0, depth + Number(word === '(') - Number(word === ')'));
    } else source.attempt(line, () => addEntry(network, section.name as keyof typeof ENTRIES, entry, line));
  }
  if (depth > 0)
    throw source.fatal(section.line, `the section ${section.name} is never closed`, 'The file may be cut short');
  return toGraph(network, source);
}

function addEntry(network: Network, section: keyof typeof ENTRIES, entry: string, where: number): void {
  const [pattern, form] = ENTRIES[section];
  const parts = pattern.exec(entry)?.slice(1);
  if (!parts) throw refusal(`${quote(entry)} is no entry of ${section}`, `Write: ${form}`);
  if (section === 'NODES') {
    const [id, x, y] = parts;
    const position = x === undefined ? undefined : { x: parseNumber(x), y: parseNumber(y), geographic: true };
    network.nodes.push({ id, position, where });
  } else if (section === 'LINKS') {
    const [from, to, installed, offers] = parts;
    const modules = offers.split(' ').filter((_, i) => i % 2 === 1);
    network.links.push({ from, to, installed: parseNumber(installed), modules: modules.map(parseNumber), where });
  } else {
    const [id, from, to, value, hops] = parts;
    const maxHops = hops === 'UNLIMITED' ? undefined : parseNumber(hops);
    network.demands.push({ id, from, to, value: parseNumber(value), maxHops, where });
  }
}

/** SNDlib's XML format. */
export function readSndlibXml(root: XmlElement, source: Source): Graph {
  const all = (element: XmlElement, ...path: string[]): XmlElement[] =>
    path.reduce((found, name) => found.flatMap((parent) => childrenNamed(parent, name)), [element]);
  const textOf = (element: XmlElement, ...path: string[]): string => all(element, ...path).at(0)?.text ?? '';
  const numbers = (element: XmlElement, ...path: string[]): number[] =>
    all(element, ...path).flatMap(({ text, line }) => source.attempt(line, () => parseNumber(text)) ?? []);
  const ends = (element: XmlElement) => ({
    from: textOf(element, 'source'),
    to: textOf(element, 'target'),
    where: element.line,
  });

  const geographic = all(root, 'networkStructure', 'nodes').at(0)?.attributes.get('coordinatesType') !== 'pixel';
  const nodes = all(root, 'networkStructure', 'nodes', 'node').map((node) => {
    const [[x], [y]] = [numbers(node, 'coordinates', 'x'), numbers(node, 'coordinates', 'y')];
    const position = x === undefined || y === undefined ? undefined : { x, y, geographic };
    return { id: node.attributes.get('id') ?? '', position, where: node.line };
  });
  const links = all(root, 'networkStructure', 'links', 'link').map((link) => ({
    ...ends(link),
    installed: numbers(link, 'preInstalledModule', 'capacity').at(0) ?? 0,
    modules: numbers(link, 'additionalModules', 'addModule', 'capacity'),
  }));
  const demands = all(root, 'demands', 'demand').map((demand) => ({
    ...ends(demand),
    id: demand.attributes.get('id'),
    value: numbers(demand, 'demandValue').at(0) ?? 0,
    maxHops: numbers(demand, 'maxPathLength').at(0),
  }));
  return toGraph({ unit: textOf(root, 'meta', 'unit') || undefined, nodes, links, demands }, source);
}

function toGraph({ name, unit, nodes, links, demands }: Network, source: Source): Graph {
  const prefix = /^([KMGT]?)BITPERSEC$/.exec(unit ?? '')?.[1];
  const rateSize = prefix === undefined ? source.settings.rateSize : 1000 ** ['', 'K', 'M', 'G', 'T'].indexOf(prefix);
  // A file that lists every link in both directions means each entry one way.
  const pairs = new Set(links.map(({ from, to }) => `${from} ${to}`));
  const directed = links.every(({ from, to }) => pairs.has(`${to} ${from}`));

  const usesModule = ({ installed, modules }: DesignLink): boolean =>
    installed === 0 && modules.length > 0 && source.settings.capacity === undefined;
  const edges = links.map((link): GraphEdge => {
    const { from, to, where } = link;
    const amount = usesModule(link) ? link.modules.reduce((a, b) => Math.max(a, b)) : link.installed;
    if (amount === 0) return { from, to, directed, where };
    if (rateSize !== undefined) return { from, to, directed, capacity: scale(amount, rateSize), where };
    const other = link.installed === 0 ? ', or give every link one with --capacity' : '';
    const cause = unit ? `the unit ${quote(unit)} is unknown` : 'the capacities state no unit';
    throw source.fatal(where, cause, `Give it with --rate-unit, such as --rate-unit Mbps${other}`);
  });
  const unbuilt = links.filter(usesModule);
  if (unbuilt.length > 0) {
    const cause = `no capacity is installed on ${count(unbuilt.length, 'link')}, so each gets its largest module`;
    source.warn(unbuilt[0].where, cause, 'Choose another with --capacity');
  }
  return { name, nodes, edges, demands, rateSize };
}
