import type { Plan } from '@amundsen/network';
import { type Document, documentOf, readDocument, valueAt } from '../input/document.js';
import { Findings } from '../input/findings.js';
import type { ReadOptions } from '../input/options.js';
import { validate } from '../schema/validate.js';
import { planSchema } from './schema.js';

/** Reads a plan, from any tool. It checks the shape alone, and throws an `InputError` with all faults of that. */
export function readPlan(input: string | Uint8Array, options: ReadOptions = {}): Plan {
  return validatePlan(readDocument(input, options), options);
}

/** Like `readPlan`, for a plain object. */
export function toPlan(value: unknown, options: ReadOptions = {}): Plan {
  return validatePlan(documentOf(value, options.file), options);
}

function validatePlan(document: Document, options: ReadOptions): Plan {
  const findings = new Findings(document, options);
  if (valueAt(document.value, ['links']) !== undefined && valueAt(document.value, ['status']) === undefined) {
    findings.fault([], 'this is a mission, where a plan is needed', 'The mission comes first, then the plan');
    findings.finish();
  }
  if (typeof document.value === 'string' && /^flow\W+segment\W/.test(document.value)) {
    findings.fault([], 'a plan in CSV cannot be read back', 'Use the JSON that plan writes with -o plan.json');
    findings.finish();
  }
  const plan = validate(planSchema(), findings);
  findings.finish();
  if (plan.conflict === null) delete plan.conflict;
  if (plan.stats === null) delete plan.stats;
  return plan;
}
