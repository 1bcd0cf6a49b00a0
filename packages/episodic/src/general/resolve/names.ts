import type { Variable } from '../expression/formula.js';
import type { Names } from '../expression/type-check.js';
import { type ModelFault, quote } from '../fault.js';
import type { EpisodicModel, Value, VariableDomain } from '../model.js';

export const LARGEST = 1e15;

export function resolveNames({ variables = {}, parameters = {} }: EpisodicModel, faults: ModelFault[]): Names {
  const meanings = new Map<string, { variable: number } | { value: Value }>();
  const resolved = Object.entries(variables).map(([name, domain], variable) => {
    meanings.set(name, { variable });
    const result = variableOf(name, domain);
    const cause = flawOf(result);
    if (cause) faults.push({ path: ['variables', name], cause });
    return result;
  });
  for (const [name, value] of Object.entries(parameters)) {
    const path = ['parameters', name];
    if (meanings.has(name)) faults.push({ path, cause: `${quote(name)} is both a parameter and a variable` });
    else meanings.set(name, { value });
    if (typeof value === 'number' && !(Math.abs(value) <= LARGEST))
      faults.push({ path, cause: 'numbers may be at most 1e15' });
  }
  return { variables: resolved, meanings };
}

function variableOf(name: string, domain: VariableDomain): Variable {
  if (Array.isArray(domain)) return { name, type: 'named', min: 0, max: domain.length - 1, values: domain };
  const full = typeof domain === 'string' ? { type: domain, min: null, max: null } : domain;
  if (full.type === 'boolean') return { name, type: 'boolean', min: 0, max: 1, values: [] };
  return { name, type: full.type, min: full.min ?? -Infinity, max: full.max ?? Infinity, values: [] };
}

function flawOf({ type, min, max, values }: Variable): string | undefined {
  if (!['boolean', 'integer', 'real', 'named'].includes(type)) return `unknown type ${quote(type)}`;
  if (type === 'named' && values.length === 0) return 'the list of values is empty';
  if (new Set(values).size < values.length)
    return `the value ${quote(values.find((v, i) => values.indexOf(v) < i) as string)} is repeated`;
  if (type === 'integer' && !(Number.isInteger(min) && Number.isInteger(max)))
    return 'an integer needs a whole min and max';
  if (!(min <= max)) return `min ${min} is above max ${max}`;
  const beyond = (min !== -Infinity && Math.abs(min) > LARGEST) || (max !== Infinity && Math.abs(max) > LARGEST);
  return beyond ? 'numbers may be at most 1e15' : undefined;
}
