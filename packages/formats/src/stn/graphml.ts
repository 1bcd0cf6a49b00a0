// The GraphML of the CSTNU Tool: a distance graph, in which an edge u → v of value w says time(v) − time(u) ≤ w.
import { InputError, quote } from '../input/fault.js';
import type { ReadOptions } from '../input/options.js';
import { childrenNamed, readXml, type XmlElement } from '../input/xml.js';
import { type DescribedConstraint, describeNetwork, type TemporalNetworkDescription } from './description.js';

const ORIGIN = 'Z';
const ORDINARY_TYPES = ['requirement', 'normal', 'constraint', 'derived', 'internal'];

interface Edge {
  readonly from: string;
  readonly to: string;
  readonly value: number;
  /** Of a contingent edge with a labelled value: lower case gives the least duration, upper case the most, negated. */
  readonly case: 'LC' | 'UC' | undefined;
  readonly contingent: boolean;
  readonly label: string;
  readonly line: number;
}

type Refuse = (line: number, cause: string) => never;
type DataOf = (element: XmlElement, key: string) => string;

export function readCstnuGraphml(text: string, options: ReadOptions): TemporalNetworkDescription {
  const { file } = options;
  const refuse: Refuse = (line, cause) => {
    throw new InputError([{ file, line, cause }]);
  };
  const root = readXml(text, options);
  const [graph] = childrenNamed(root, 'graph');
  if (root.name !== 'graphml' || !graph) refuse(root.line, 'expected GraphML: a <graphml> element with a <graph>');
  const dataOf = dataReader(root);
  const events = new Set<string>();
  for (const node of childrenNamed(graph, 'node')) {
    const id = node.attributes.get('id') ?? refuse(node.line, 'the node has no id');
    if (events.has(id)) refuse(node.line, `the node ${quote(id)} is repeated`);
    if (dataOf(node, 'Obs'))
      refuse(node.line, `the node ${quote(id)} observes a condition: only STNs and STNUs are read`);
    events.add(id);
  }
  const edges = childrenNamed(graph, 'edge').flatMap((element) => edgesOf(element, events, dataOf, refuse));
  const placed = [...ordinaryConstraints(edges), ...contingentLinks(edges, refuse)].sort((a, b) => a.line - b.line);
  const constraints = placed.map(({ constraint }) => constraint);
  return describeNetwork(ORIGIN, [...events], constraints, (index) => ({ file, line: placed[index].line }));
}

/** Looks up an element's data by the id or the name of its key, and falls back on the key's default. */
function dataReader(root: XmlElement): DataOf {
  const keys = childrenNamed(root, 'key');
  return (element, name) => {
    const key = keys.find(
      ({ attributes }) =>
        (attributes.get('attr.name') ?? attributes.get('id')) === name &&
        [element.name, 'all', undefined].includes(attributes.get('for')),
    );
    const id = key?.attributes.get('id') ?? name;
    const data = childrenNamed(element, 'data').find(({ attributes }) => attributes.get('key') === id);
    return (data ?? childrenNamed(key, 'default')[0])?.text ?? '';
  };
}

/** An element may carry a plain value, a labelled one, or both. */
function edgesOf(element: XmlElement, events: ReadonlySet<string>, dataOf: DataOf, refuse: Refuse): Edge[] {
  const { attributes, line } = element;
  const [from, to] = ['source', 'target'].map((end) => {
    const event = attributes.get(end) ?? refuse(line, `the edge has no ${end}`);
    return events.has(event) ? event : refuse(line, `unknown node ${quote(event)}`);
  });
  const type = dataOf(element, 'Type') || 'requirement';
  const contingent = type === 'contingent';
  if (!contingent && !ORDINARY_TYPES.includes(type)) refuse(line, `unknown edge type ${quote(type)}`);
  const numberIn = (typed: string): number =>
    /^[+-]?\d+(\.\d+)?$/.test(typed) ? Number(typed) : refuse(line, `the value ${quote(typed)} is not a number`);
  const edge = { from, to, line, label: attributes.get('id') ?? `line ${line}` };

  const plain = dataOf(element, 'Value');
  const labelled = dataOf(element, 'LabeledValue');
  if (!plain && !labelled) refuse(line, 'the edge has no "Value": only STNs and STNUs are read');
  const edges: Edge[] = [];
  if (plain && plain !== '∞') {
    edges.push({ ...edge, value: numberIn(plain), case: undefined, contingent: contingent && !labelled });
  }
  if (labelled) {
    const [, letter, node, value] =
      /^([LU]C)\((.+)\):\s*(\S+)$/.exec(labelled) ?? refuse(line, `${quote(labelled)} is neither LC(C):n nor UC(C):n`);
    if (!contingent) refuse(line, `${quote(labelled)} is a wait, which is not read: use the network before its check`);
    if (node !== (letter === 'LC' ? to : from)) refuse(line, `${quote(labelled)} does not name the link's end`);
    edges.push({ ...edge, value: numberIn(value), case: letter as Edge['case'], contingent });
  }
  return edges;
}

interface Placed {
  readonly constraint: DescribedConstraint;
  readonly line: number;
}

function ordinaryConstraints(edges: readonly Edge[]): Placed[] {
  return edges
    .filter(({ contingent }) => !contingent)
    .map(({ from, to, value, label, line }) => ({
      constraint: { from, to, min: null, max: value, contingent: false, label },
      line,
    }));
}

/** Joins each contingent edge to its opposite. Without labels, the one of greater value points to the link's end. */
function contingentLinks(edges: readonly Edge[], refuse: Refuse): Placed[] {
  const unpaired = new Map<string, Edge>();
  const links: Placed[] = [];
  for (const edge of edges.filter(({ contingent }) => contingent)) {
    const opposite = JSON.stringify([edge.to, edge.from]);
    const first = unpaired.get(opposite);
    if (!first) {
      const key = JSON.stringify([edge.from, edge.to]);
      if (unpaired.has(key))
        refuse(edge.line, `a second contingent edge from ${quote(edge.from)} to ${quote(edge.to)}`);
      unpaired.set(key, edge);
      continue;
    }
    unpaired.delete(opposite);
    const [forward, back] = (first.case ? first.case === 'LC' : first.value >= edge.value)
      ? [first, edge]
      : [edge, first];
    if (forward.case ? back.case !== 'UC' || forward.case !== 'LC' : back.case) {
      refuse(edge.line, 'the two edges of a contingent link need an LC and a UC value, or two plain ones');
    }
    const [min, max] = forward.case ? [forward.value, 0 - back.value] : [0 - back.value, forward.value];
    const { from, to, label } = forward;
    links.push({ constraint: { from, to, min, max, contingent: true, label }, line: first.line });
  }
  for (const { from, to, line } of unpaired.values()) {
    refuse(line, `the contingent edge from ${quote(from)} to ${quote(to)} has no contingent edge back`);
  }
  return links;
}
