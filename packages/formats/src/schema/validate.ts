import type * as v from 'valibot';
import { quote } from '../input/fault.js';
import type { Findings } from '../input/findings.js';
import { runSchema } from './issue.js';

/**
 * Validates the document of `findings`, and adds each fault to them. Until `findings.finish()` has passed, any part of
 * the result that had a fault is `undefined`.
 */
export function validate<S extends v.GenericSchema>(schema: S, findings: Findings): v.InferOutput<S> {
  const { value, issues = [] } = runSchema(schema, findings.document.value, {});
  for (const { type, message, suggestion, expected, input, path = [] } of issues) {
    const keys = path.map(({ key }) => (typeof key === 'number' ? key : String(key)));
    const isTypeIssue = type !== 'fault' && message.startsWith('Invalid type');
    findings.fault(keys, isTypeIssue ? `expected ${expected}, found ${quote(input)}` : message, suggestion);
  }
  return value;
}
