import type { Observation } from '@amundsen/network';
import { documentOf, parseDocument, valueAt } from '../input/document.js';
import { InputError } from '../input/fault.js';
import { Findings } from '../input/findings.js';
import { calendarOf } from '../mission/read.js';
import { constraintSchema, flowSchema } from '../mission/schema.js';
import type { Schema } from '../schema/issue.js';
import { type Calendar, limit, time } from '../schema/quantities.js';
import { fields, list, optional } from '../schema/structure.js';
import { validate } from '../schema/validate.js';
import { choice, flag, name } from '../schema/values.js';

/**
 * Reads one observation for `execute`: a line of JSON or YAML, or a plain object. With the mission's `epoch`, times may
 * be instants. Throws an `InputError`, whose faults name fields but no line.
 */
export function toObservation(input: unknown, { epoch }: { epoch?: string } = {}): Observation {
  const value = typeof input === 'string' ? parseLine(input) : input;
  const findings = new Findings(documentOf(value));
  const type = choice(['late', 'down', 'up', 'add', 'cancel']);
  const head = validate(fields({ type }, { open: true }), findings);
  findings.finish();
  const observation = validate(schemaOf(head.type, type, calendarOf(epoch)), findings);
  if (valueAt(value, ['at']) !== undefined && valueAt(value, ['by']) !== undefined) {
    findings.fault([], '"at" and "by" both say how late the event is', 'Keep one of them');
  }
  findings.finish();
  return observation as Observation;
}

function parseLine(line: string): unknown {
  try {
    return parseDocument(line).value;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.faults.map(({ cause, suggestion }) => ({ cause, suggestion })));
  }
}

function schemaOf(kind: Observation['type'], type: Schema<string>, calendar: Calendar): Schema<unknown> {
  const instant = time({ calendar });
  const common = { type, time: optional(instant) };
  const link = { ...common, link: name(), duplex: optional(flag()) };
  switch (kind) {
    case 'late':
      return fields(
        { ...common, event: name(), at: optional(instant), by: optional(time()) },
        { synonyms: { delay: 'by', until: 'at' } },
      );
    case 'down':
      return fields({ ...link, until: optional(limit(instant)) }, { synonyms: { end: 'until' } });
    case 'up':
      return fields(link);
    case 'add':
      return fields({ ...common, flow: flowSchema(calendar), constraints: optional(list(constraintSchema(calendar))) });
    case 'cancel':
      return fields({ ...common, flow: name() }, { synonyms: { id: 'flow' } });
  }
}
