import { quote } from '../input/fault.js';
import type { Findings } from '../input/findings.js';
import { didYouMean } from '../input/suggest.js';
import { limit } from '../schema/quantities.js';
import { fields, list, optional } from '../schema/structure.js';
import { validate } from '../schema/validate.js';
import { flag, leaf, name, readNumber, text, version } from '../schema/values.js';
import { parseFiniteTime } from '../units/time.js';
import { describeNetwork, type TemporalNetworkDescription } from './description.js';

/** Reads Amundsen's own format, whose constraints are those of a mission over freely named events. */
export function readNative(findings: Findings): TemporalNetworkDescription {
  // A bare number is in the user's own unit, so it is neither rounded to microseconds nor limited to 31 years.
  const bound = leaf({ type: ['number', 'string'] }, (input) =>
    typeof input === 'string' && /[^\d\s.,+eE-]/.test(input) ? parseFiniteTime(input) : readNumber(input),
  );
  const constraint = fields({
    from: name(),
    to: name(),
    min: optional(limit(bound, 'lower')),
    max: optional(limit(bound)),
    contingent: optional(flag()),
    id: optional(name()),
  });
  const schema = fields({
    constraints: list(constraint),
    origin: optional(name()),
    events: optional(list(name())),
    name: optional(text()),
    version: optional(version()),
  });
  const file = validate(schema, findings);
  findings.finish();

  const { origin = 'origin', events } = file;
  const declared = events && new Set([origin, ...events]);
  const ids = new Set<string>();
  const constraints = file.constraints.map(({ id, from, to, min = 0, max = null, contingent = false }, index) => {
    for (const [field, event] of Object.entries({ from, to })) {
      if (!declared || declared.has(event)) continue;
      findings.fault(['constraints', index, field], `unknown event ${quote(event)}`, () =>
        didYouMean(event, [...declared]),
      );
    }
    if (id !== undefined && ids.has(id))
      findings.fault(['constraints', index, 'id'], `the id ${quote(id)} is repeated`);
    if (id !== undefined) ids.add(id);
    return { from, to, min, max, contingent, label: id ?? `constraints[${index}]` };
  });
  findings.finish();
  return describeNetwork(origin, events ?? [], constraints, (index) =>
    findings.document.locate(['constraints', index]),
  );
}
