import * as v from 'valibot';
import { count, quote } from '../input/fault.js';
import { type Fields, isFields, setField } from '../input/record.js';
import { closest, didYouMean, fold } from '../input/suggest.js';
import {
  addFault,
  customSchema,
  type Dataset,
  hasEnoughIssues,
  rejected,
  runChild,
  runSchema,
  type Schema,
} from './issue.js';

type Entries = Record<string, v.GenericSchema>;
type Output<E extends Entries> = v.InferOutput<v.ObjectSchema<E, undefined>>;

interface FieldOptions {
  /** Keep unknown fields instead of refusing them. */
  open?: boolean;
  /** Other words that people use for a field, in lower case. They are suggested, never assumed. */
  synonyms?: Record<string, string>;
}

/** An object with known fields, in any spelling of their names. Every unknown or missing one is a fault. */
export function fields<E extends Entries>(entries: E, { open, synonyms = {} }: FieldOptions = {}): Schema<Output<E>> {
  const names = Object.keys(entries);
  const schemas = new Map(Object.entries(entries));
  const spellings = new Map(names.map((name) => [fold(name), name]));
  const required = names.filter((name) => entries[name].type !== 'optional');
  const defaulted = names.filter((name) => v.getDefault(entries[name]) !== undefined);

  return customSchema(open ? v.looseObject(entries) : v.strictObject(entries), ({ value: input }, config) => {
    if (!isFields(input))
      return rejected(`expected fields such as ${names.slice(0, 3).join(', ')}, found ${quote(input)}`);
    const output: Fields = {};
    const dataset: Dataset = { typed: true, value: output };
    let meant: (string | undefined)[] | undefined;
    for (const key of Object.keys(input)) {
      const value = input[key];
      if (value === undefined) continue;
      const name = schemas.has(key) ? key : spellings.get(fold(key));
      if (name !== undefined) {
        if (Object.hasOwn(output, name)) addFault(dataset, `${quote(name)} is given twice`, 'Keep one of them', key);
        else output[name] = runChild(dataset, key, entries[name], value, config);
      } else if (open) setField(output, key, value);
      else if (!hasEnoughIssues(dataset)) {
        const guess = Object.hasOwn(synonyms, fold(key)) ? synonyms[fold(key)] : closest(key, names);
        meant ??= [];
        meant.push(guess);
        addFault(dataset, `unknown field ${quote(key)}`, adviseOnField(key, value, guess, names), key);
      }
    }
    for (const name of required) {
      if (!Object.hasOwn(output, name) && !meant?.includes(name))
        addFault(dataset, `${quote(name)} is missing`, 'Add it');
    }
    for (const name of defaulted) {
      if (!Object.hasOwn(output, name)) output[name] = runChild(dataset, name, entries[name], undefined, config);
    }
    return dataset;
  });
}

function adviseOnField(key: string, value: unknown, guess: string | undefined, names: string[]): string | undefined {
  if (value === null && /^\d/.test(key))
    return 'A comma ends a value here: write numbers without one, like 1500 or 1.5';
  if (value === null && key.includes(':')) return 'Put a space after the colon';
  return didYouMean(guess ?? key, names);
}

/** A list. YAML's `flows:` with nothing under it is an empty one. */
export function list<T>(item: Schema<T>): Schema<T[]> {
  return customSchema(v.array(item), ({ value }, config) => {
    const input = value ?? [];
    if (!Array.isArray(input)) {
      return rejected(`expected a list, found ${quote(input)}`, 'Start each item with "- ", or put them in [ ]');
    }
    const dataset: Dataset = { typed: true, value: undefined };
    dataset.value = Array.from(input, (element, index) => runChild(dataset, index, item, element, config));
    return dataset;
  });
}

/** A list of exactly two. */
export function pair<A, B>(first: Schema<A>, second: Schema<B>, form = '[min, max]'): Schema<[A, B]> {
  return customSchema(v.strictTuple([first, second]), ({ value }, config) => {
    if (!Array.isArray(value) || value.length !== 2) {
      return rejected(`expected ${form}, found ${Array.isArray(value) ? count(value.length, 'value') : quote(value)}`);
    }
    const dataset: Dataset = { typed: true, value: undefined };
    dataset.value = [runChild(dataset, 0, first, value[0], config), runChild(dataset, 1, second, value[1], config)];
    return dataset;
  });
}

/** An object whose keys are the user's names. */
export function dictionary<T>(item: Schema<T>): Schema<Map<string, T>> {
  return customSchema(v.record(v.string(), item), ({ value }, config) => {
    if (!isFields(value)) return rejected(`expected names, each with a value, found ${quote(value)}`);
    const dataset: Dataset = { typed: true, value: undefined };
    dataset.value = new Map(Object.keys(value).map((key) => [key, runChild(dataset, key, item, value[key], config)]));
    return dataset;
  });
}

/** One of several forms. `pick` gives the index of the form that the input aims at, whose faults are then reported. */
export function either<const Forms extends v.GenericSchema[]>(
  pick: (input: unknown) => number,
  forms: Forms,
): Schema<v.InferOutput<Forms[number]>> {
  return customSchema(v.union(forms), ({ value }, config) => runSchema(forms[pick(value)], value, config));
}

/** Adds the text that editors show for a field. */
export function described<S extends v.GenericSchema>(schema: S, description: string): S {
  return { ...schema, description };
}

/** A field that may be left out. */
export function optional<T>(schema: Schema<T>, description?: string): v.OptionalSchema<Schema<T>, undefined> {
  return v.optional(description === undefined ? schema : described(schema, description));
}
