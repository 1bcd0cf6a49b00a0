import type * as v from 'valibot';
import { MAX_SOUGHT } from '../input/limits.js';

export type Schema<Output = unknown> = v.GenericSchema<unknown, Output>;
export type JsonSchema = Record<string, unknown>;

/** Valibot's record of a value on its way through a schema. */
export interface Dataset {
  typed?: boolean;
  value: unknown;
  issues?: Issue[];
}

/** The part of a Valibot issue that `validate` reads. Ours are of the type `fault`, and have a finished message. */
export interface Issue {
  type: string;
  message: string;
  suggestion?: string;
  expected?: string | null;
  input?: unknown;
  path?: { key: unknown }[];
}

type Run = (dataset: Dataset, config: v.Config<v.BaseIssue<unknown>>) => Dataset;

/**
 * A custom Valibot schema. It presents itself as `shape`, from which the JSON Schema is generated, and validates with
 * `run`. This file alone knows Valibot's calling convention.
 */
export function customSchema<Output>(shape: v.GenericSchema, run: Run): Schema<Output> {
  return { ...shape, '~run': run } as unknown as Schema<Output>;
}

export function runSchema(schema: v.GenericSchema, value: unknown, config: Parameters<Run>[1]): Dataset {
  return schema['~run']({ value }, config) as Dataset;
}

/** Validates the part of `parent` under `key`, and passes its issues up. */
export function runChild(
  parent: Dataset,
  key: string | number,
  schema: v.GenericSchema,
  value: unknown,
  config: Parameters<Run>[1],
): unknown {
  if (hasEnoughIssues(parent)) return undefined;
  const child = runSchema(schema, value, config);
  if (child.issues) {
    for (const issue of child.issues) addIssue(parent, { ...issue, path: [{ key }, ...(issue.path ?? [])] });
  }
  return child.value;
}

export function hasEnoughIssues({ issues }: Dataset): boolean {
  return issues !== undefined && issues.length >= MAX_SOUGHT;
}

export function addFault(dataset: Dataset, message: string, suggestion?: string, key?: string): Dataset {
  return addIssue(dataset, { type: 'fault', message, suggestion, path: key === undefined ? undefined : [{ key }] });
}

/** The outcome for a value that cannot be used at all. Later checks see it as left out. */
export function rejected(message: string, suggestion?: string): Dataset {
  return addFault({ value: undefined }, message, suggestion);
}

function addIssue(dataset: Dataset, issue: Issue): Dataset {
  dataset.typed = false;
  dataset.issues ??= [];
  dataset.issues.push(issue);
  return dataset;
}
