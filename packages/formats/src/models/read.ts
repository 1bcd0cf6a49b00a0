import { type EpisodicModel, ModelError, validateModel } from '@amundsen/episodic';
import { type Tcmp, toEpisodicModel } from '@amundsen/tcmp';
import { type Document, documentOf, readDocument, valueAt } from '../input/document.js';
import { quote } from '../input/fault.js';
import { Findings } from '../input/findings.js';
import type { ReadOptions } from '../input/options.js';
import { isFields } from '../input/record.js';
import { didYouMean } from '../input/suggest.js';
import { validate } from '../schema/validate.js';
import { modelSchema } from './schema.js';

/** Reads a TCMP, which has `goals`, or an Episodic CSP, in YAML or JSON. Throws an `InputError` with its faults. */
export function readModel(input: string | Uint8Array, options: ReadOptions = {}): Tcmp | EpisodicModel {
  return validateDocument(readDocument(input, options), options);
}

/** Validates a TCMP or an Episodic CSP and gives a copy in bare numbers. Throws an `InputError` with its faults. */
export function toModel(value: unknown, options: ReadOptions = {}): Tcmp | EpisodicModel {
  return validateDocument(documentOf(value, options.file), options);
}

function validateDocument(document: Document, options: ReadOptions): Tcmp | EpisodicModel {
  const findings = new Findings(document, options);
  if (!isFields(document.value)) {
    findings.fault(
      [],
      `expected a model, with "episodes" or with "automata" and "goals", found ${quote(document.value)}`,
    );
    findings.finish();
  }
  if (valueAt(document.value, ['links']) !== undefined && valueAt(document.value, ['flows']) !== undefined) {
    findings.fault([], 'this is a mission, where a model is needed', 'Use "plan" for missions');
    findings.finish();
  }
  const model = validate(modelSchema(), findings) as (Tcmp | EpisodicModel) & { $schema?: string };
  findings.finish();
  delete model.$schema;
  try {
    if ('goals' in model) toEpisodicModel(model);
    else validateModel(model);
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    for (const { path, cause, unknown } of error.faults) {
      findings.fault(path, cause, () => unknown && didYouMean(unknown.name, unknown.known));
    }
  }
  findings.finish();
  return model;
}
