import type { Document } from '../../input/document.js';
import { Findings } from '../../input/findings.js';
import { dictionary, either, fields, list, optional } from '../../schema/structure.js';
import { validate } from '../../schema/validate.js';
import { flag, leaf, name, number } from '../../schema/values.js';
import { Attributes, edgeOf, nodeOf } from './attributes.js';
import type { Graph } from './graph.js';

/** NetworkX's node-link JSON, with the demand matrix that TopoHub adds to it. */
export function readNodeLink(document: Document): Graph {
  const open = { open: true };
  // A node that is a tuple gets the name that NetworkX gives it in GraphML.
  const tuple = leaf({}, (parts) => `(${(parts as unknown[]).join(', ')})`);
  const id = either(
    (input) => Number(Array.isArray(input) && input.every((part) => typeof part !== 'object')),
    [name(), tuple],
  );
  const edgeList = optional(list(fields({ source: id, target: id }, open)));
  const schema = fields(
    {
      nodes: list(fields({ id }, open)),
      edges: edgeList,
      links: edgeList,
      directed: optional(flag()),
      graph: optional(fields({ demands: optional(dictionary(dictionary(number({ min: 0 })))) }, open)),
    },
    open,
  );
  const findings = new Findings(document);
  const { nodes, edges, links, directed = false, graph = {} } = validate(schema, findings);
  if (edges && links) findings.fault(['links'], 'the graph has both "edges" and "links"', 'Keep one of them');
  findings.finish();

  const attributes = (item: object): Attributes => new Attributes(Object.entries(item));
  return {
    name: attributes(graph).text('name'),
    nodes: nodes.map((node, i) => nodeOf(node.id, attributes(node), () => document.locate(['nodes', i]))),
    edges: (edges ?? links ?? []).map((edge, i) => {
      const where = () => document.locate([edges ? 'edges' : 'links', i]);
      return edgeOf({ from: edge.source, to: edge.target, directed, where }, attributes(edge));
    }),
    demands: [...(graph.demands ?? [])].flatMap(([from, row]) =>
      [...row].map(([to, value]) => ({
        from,
        to,
        value,
        where: () => document.locate(['graph', 'demands', from, to]),
      })),
    ),
  };
}
