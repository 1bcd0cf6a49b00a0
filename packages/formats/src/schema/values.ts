import * as v from 'valibot';
import { InputError, quote, refusal } from '../input/fault.js';
import { didYouMean, fold } from '../input/suggest.js';
import { parseNumber } from '../units/number.js';
import { customSchema, type JsonSchema, rejected, type Schema } from './issue.js';

/** A single value. `read` converts it or throws a `refusal`; `jsonSchema` tells editors what it accepts. */
export function leaf<T>(jsonSchema: JsonSchema, read: (input: unknown) => T): Schema<T> {
  const shape = { ...v.unknown(), jsonSchema };
  return customSchema(shape, (dataset) => {
    try {
      dataset.value = read(dataset.value);
      dataset.typed = true;
      return dataset;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return rejected(error.faults[0].cause, error.faults[0].suggestion);
    }
  });
}

/** Any text; a number is read as its text. */
export function text(): Schema<string> {
  return leaf({ type: ['string', 'number'] }, readText);
}

/** Text that is not empty. */
export function name(): Schema<string> {
  return leaf({ type: ['string', 'number'], minLength: 1 }, (input) => {
    if (input === null || input === '')
      throw refusal('the name is empty', 'Give one; write a name like null in quotes');
    return readText(input);
  });
}

function readText(input: unknown): string {
  if (typeof input === 'string') return input;
  if (Number.isFinite(input) || typeof input === 'boolean' || typeof input === 'bigint') return String(input);
  throw refusal(`expected text, found ${quote(input)}`, 'Put it in quotes');
}

interface Range {
  min?: number;
  max?: number;
  integer?: boolean;
}

export function number({ min, max, integer }: Range = {}): Schema<number> {
  return leaf({ type: integer ? 'integer' : 'number', minimum: min, maximum: max }, (input) => {
    const value = readNumber(input);
    if (integer && !Number.isInteger(value)) throw refusal(`${value} is not a whole number`);
    if (min !== undefined && value < min) throw refusal(`${value} is too small`, `The least is ${min}`);
    if (max !== undefined && value > max) throw refusal(`${value} is too large`, `The most is ${max}`);
    return value;
  });
}

export function readNumber(input: unknown): number {
  const value = typeof input === 'string' ? parseNumber(input) : input;
  if (typeof value !== 'number' || !Number.isFinite(value)) throw refusal(`expected a number, found ${quote(input)}`);
  return value;
}

export function flag(): Schema<boolean> {
  return leaf({ type: 'boolean' }, (input) => {
    if (typeof input === 'boolean') return input;
    const word = typeof input === 'string' || typeof input === 'number' ? String(input).trim() : '';
    if (/^(?:true|yes|y|on|1)$/i.test(word)) return true;
    if (/^(?:false|no|n|off|0)$/i.test(word)) return false;
    throw refusal(`expected true or false, found ${quote(input)}`);
  });
}

/** One of a few words, in any letter case. */
export function choice<const Word extends string>(words: readonly Word[]): Schema<Word> {
  return leaf({ enum: words }, (input) => {
    const typed = typeof input === 'string' ? input : '';
    const word = words.find((known) => known === typed) ?? words.find((known) => fold(known) === fold(typed));
    if (word === undefined) throw refusal(`${quote(input)} is not a choice here`, didYouMean(typed, words));
    return word;
  });
}

/** The version of a file format, of which there is one. */
export function version(): Schema<1> {
  return leaf({ const: 1 }, (input): 1 => {
    if (readNumber(input) === 1) return 1;
    throw refusal(`version ${quote(input)} is unknown`, 'This release reads version 1: update Amundsen');
  });
}
