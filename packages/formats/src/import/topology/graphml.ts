import { quote } from '../../input/fault.js';
import { childrenNamed, type XmlElement } from '../../input/xml.js';
import type { Source } from '../source.js';
import { Attributes, edgeOf, nodeOf } from './attributes.js';
import type { Graph } from './graph.js';

export function readGraphMl(root: XmlElement, source: Source): Graph {
  if (root.name !== 'graphml') {
    throw source.fatal(root.line, `the XML is ${quote(root.name)}, not GraphML or an SNDlib network`);
  }
  const [graph, second] = childrenNamed(root, 'graph');
  if (!graph || second) throw source.fatal(second?.line ?? root.line, 'the file must hold exactly one <graph>');
  const unsupported = [
    ...childrenNamed(graph, 'hyperedge'),
    ...childrenNamed(graph, 'locator'),
    ...childrenNamed(graph, 'node').flatMap((node) => [
      ...childrenNamed(node, 'graph'),
      ...childrenNamed(node, 'locator'),
    ]),
  ].at(0);
  if (unsupported) {
    throw source.fatal(unsupported.line, `a nested <${unsupported.name}> is not supported`, 'Export a flat graph');
  }

  const keys = childrenNamed(root, 'key');
  const keyNames = new Map(keys.map(({ attributes: a }) => [a.get('id'), a.get('attr.name') ?? a.get('id')]));
  const defaults = keys.filter((key) => childrenNamed(key, 'default').length > 0);
  const dataOf = (element: XmlElement): Attributes => {
    const entries: [string | undefined, string][] = defaults
      .filter(({ attributes }) => [element.name, 'all'].includes(attributes.get('for') ?? 'all'))
      .map((key) => [keyNames.get(key.attributes.get('id')), childrenNamed(key, 'default')[0].text]);
    for (const data of childrenNamed(element, 'data')) {
      const key = data.attributes.get('key');
      // yEd keeps a node's label in its drawing.
      const drawn = data.children.flatMap((shape) => childrenNamed(shape, 'NodeLabel')).find(({ text }) => text);
      entries.push(drawn ? ['label', drawn.text.replace(/\s+/g, ' ')] : [keyNames.get(key) ?? key, data.text]);
    }
    return new Attributes(entries.map(([name = '', value]) => [name, value]));
  };
  const required = ({ name, attributes, line }: XmlElement, attribute: string): string => {
    const value = attributes.get(attribute);
    if (value === undefined) throw source.fatal(line, `the <${name}> has no ${attribute}`);
    return value;
  };

  const isDirected = graph.attributes.get('edgedefault') === 'directed';
  return {
    name: dataOf(graph).text('label', 'name', 'network'),
    nodes: childrenNamed(graph, 'node').map((node) => nodeOf(required(node, 'id'), dataOf(node), node.line)),
    edges: childrenNamed(graph, 'edge').map((edge) => {
      const directed = /^(?:true|1)$/i.test(edge.attributes.get('directed') ?? String(isDirected));
      const ends = { from: required(edge, 'source'), to: required(edge, 'target'), directed, where: edge.line };
      return edgeOf(ends, dataOf(edge));
    }),
    demands: [],
  };
}
