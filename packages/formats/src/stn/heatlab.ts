import { quote } from '../input/fault.js';
import type { Findings } from '../input/findings.js';
import { limit } from '../schema/quantities.js';
import { fields, list, optional } from '../schema/structure.js';
import { validate } from '../schema/validate.js';
import { choice, name, number } from '../schema/values.js';
import { type DescribedConstraint, describeNetwork, type TemporalNetworkDescription } from './description.js';

/** It need not be listed among the nodes. */
const ORIGIN = '0';

/** Reads the JSON of HEATlab's data sets. A constraint of type `stcu` is contingent. */
export function readHeatlab(findings: Findings): TemporalNetworkDescription {
  const lower = limit(number(), 'lower');
  const upper = limit(number());
  const node = fields({ node_id: name(), min_domain: optional(lower), max_domain: optional(upper) }, { open: true });
  const constraint = fields(
    {
      first_node: name(),
      second_node: name(),
      type: choice(['stc', 'stcu']),
      min_duration: lower,
      max_duration: upper,
    },
    { open: true },
  );
  const file = validate(fields({ nodes: list(node), constraints: list(constraint) }, { open: true }), findings);
  findings.finish();

  const events = new Set([ORIGIN, ...file.nodes.map((node) => node.node_id)]);
  const constraints = file.constraints.map((entry, index): DescribedConstraint => {
    for (const field of ['first_node', 'second_node'] as const) {
      if (events.has(entry[field])) continue;
      findings.fault(['constraints', index, field], `unknown node ${quote(entry[field])}`, 'List it under "nodes"');
    }
    return {
      from: entry.first_node,
      to: entry.second_node,
      min: entry.min_duration,
      max: entry.max_duration,
      contingent: entry.type === 'stcu',
      label: `constraints[${index}]`,
    };
  });
  findings.finish();
  file.nodes.forEach(({ node_id: to, min_domain: min = null, max_domain: max = null }, index) => {
    if (min === null && max === null) return;
    constraints.push({ from: ORIGIN, to, min, max, contingent: false, label: `nodes[${index}]` });
  });
  return describeNetwork(ORIGIN, [...events], constraints, (index) => findings.document.locate(['constraints', index]));
}
