import * as v from 'valibot';
import { quote, refusal } from '../input/fault.js';
import { isFields } from '../input/record.js';
import { customSchema, runSchema, type Schema } from '../schema/issue.js';
import { limit } from '../schema/quantities.js';
import { dictionary, either, fields, list, optional, pair } from '../schema/structure.js';
import { choice, flag, leaf, name, number, readNumber, text, version } from '../schema/values.js';

import { parseFiniteTime } from '../units/time.js';

/** A TCMP or an Episodic CSP. */
export function modelSchema(): Schema<unknown> {
  const episodic = fields(
    {
      ...sharedFields(),
      initial: optional(requirements(), 'What holds just before time 0'),
      conditions: optional(list(fields(conditionFields())), 'What the world imposes at given times'),
      episodes: list(fields(episodeFields(), { synonyms: EPISODE_SYNONYMS })),
    },
    { synonyms: MODEL_SYNONYMS },
  );
  const state = optional(record(literal()), 'Locations by automaton, and values by variable');
  const instance = fields({ type: name(), parameters: optional(record(constant())) });
  const tcmp = fields(
    {
      ...sharedFields(),
      controls: optional(record(domain()), 'Control variables that belong to no automaton'),
      types: optional(record(automaton()), 'Automata to instantiate'),
      automata: record(either((input) => Number(isFields(input) && 'type' in input), [automaton(), instance])),
      initial: state,
      conditions: optional(list(fields({ ...conditionFields(), state })), 'What the world imposes at given times'),
      goals: list(fields({ ...episodeFields(), state }, { synonyms: EPISODE_SYNONYMS })),
    },
    { synonyms: MODEL_SYNONYMS },
  );
  const isTcmp = (input: unknown): boolean =>
    isFields(input) && Object.keys(input).some((key) => /^(automata|goals)$/i.test(key));
  return either((input) => Number(isTcmp(input)), [episodic, tcmp]);
}

const MODEL_SYNONYMS = { always: 'invariants', constants: 'parameters', tasks: 'episodes', activities: 'episodes' };
const EPISODE_SYNONYMS = { name: 'id', constraint: 'require', constraints: 'require', from: 'start', to: 'end' };

function sharedFields(): Record<string, v.GenericSchema> {
  const constraint = fields({
    id: optional(name()),
    from: name(),
    to: name(),
    min: optional(limit(time(), 'lower')),
    max: optional(limit(time())),
  });
  return {
    $schema: optional(text()),
    version: optional(version()),
    name: optional(text()),
    objective: optional(choice(['utility', 'makespan'])),
    horizon: optional(limit(time()), 'Every event lies within [0, horizon]'),
    resolution: optional(time(), 'One tick. Default 0.000001; with 1, all events are integers'),
    events: optional(
      either((input) => Number(isFields(input)), [list(name()), record(choice(['real', 'integer']))]),
      'Events besides origin, <id>.start and <id>.end',
    ),
    parameters: optional(record(constant()), 'Named constants for expressions'),
    variables: optional(record(domain()), 'State variables'),
    invariants: optional(requirements(), 'What holds at all times'),
    constraints: optional(list(constraint), 'min <= time(to) - time(from) <= max'),
  };
}

function conditionFields(): Record<string, v.GenericSchema> {
  return { start: optional(time()), end: optional(limit(time())), require: optional(requirements()) };
}

function episodeFields(): Record<string, v.GenericSchema> {
  const mode = fields({ id: name(), require: optional(requirements()), utility: optional(number()) });
  return {
    id: name(),
    start: optional(name(), 'An event to share with others'),
    end: optional(name(), 'An event to share with others'),
    duration: optional(either(isList, [time(), pair(time(), limit(time()))])),
    point: optional(choice(['left', 'right', 'both']), 'Holds for the tick before its event, the tick after, or both'),
    at: optional(name(), 'The event of a point episode'),
    release: optional(time()),
    deadline: optional(limit(time())),
    require: optional(requirements(), 'What holds throughout'),
    constant: optional(
      either(isList, [flag(), list(name())]),
      'Variables that keep one value; true for all it mentions',
    ),
    optional: optional(flag()),
    utility: optional(number()),
    modes: optional(list(mode), 'Alternatives, of which one holds from start to end'),
  };
}

function automaton(): Schema<unknown> {
  const transition = fields({ from: optional(name()), to: name(), guard: record(literal()) });
  const unset = leaf({ type: 'null' }, () => null);
  const nullable = <T>(schema: Schema<T>): Schema<T | null> =>
    either((input) => Number(input === null), [schema, unset]);
  return fields(
    {
      parameters: optional(record(nullable(constant()))),
      variables: optional(record(domain())),
      controls: optional(record(domain())),
      locations: record(nullable(expressions())),
      transitions: optional(list(transition)),
    },
    { synonyms: { states: 'variables', modes: 'locations' } },
  );
}

function domain(): Schema<unknown> {
  const type = choice(['boolean', 'real', 'integer']);
  const bounded = fields({ type, min: optional(limit(number(), 'lower')), max: optional(limit(number())) });
  return either((input) => (Array.isArray(input) ? 1 : isFields(input) ? 2 : 0), [type, list(name()), bounded]);
}

function requirements(): Schema<unknown> {
  const group = fields({ require: expressions(), when: optional(text()), scope: optional(name()) });
  const item = either((input) => Number(isFields(input)), [expression(), group]);
  return either(isList, [item, list(item)]);
}

function expressions(): Schema<string | string[]> {
  return either(isList, [expression(), list(expression())]);
}

function expression(): Schema<string> {
  return leaf({ type: ['string', 'boolean'], examples: ['load <= 0.8 * supply'] }, (input) => {
    if (['string', 'boolean', 'number'].includes(typeof input)) return String(input);
    throw refusal(
      `expected an expression, found ${quote(input)}`,
      'Write it like load <= 0.8 * supply, in quotes if need be',
    );
  });
}

/** A bare number is in the model's own unit; one with a unit is turned into seconds. */
function time(): Schema<number> {
  return leaf({ type: ['number', 'string'], pattern: '\\d' }, (input) =>
    typeof input === 'string' && /[^\d\s.,+eE-]/.test(input) ? parseFiniteTime(input) : readNumber(input),
  );
}

function literal(): Schema<unknown> {
  return leaf({ type: ['number', 'boolean', 'string'] }, readLiteral);
}

function constant(): Schema<unknown> {
  return leaf({ type: ['number', 'boolean', 'string'] }, (input) => {
    return typeof input === 'string' && /^[+-]?\.?\d[\d.e+-]*$/i.test(input) ? readNumber(input) : readLiteral(input);
  });
}

function readLiteral(input: unknown): unknown {
  if (typeof input === 'string' || typeof input === 'boolean' || Number.isFinite(input)) return input;
  throw refusal(`expected a number, true, false or a name, found ${quote(input)}`);
}

/** The user's names, as a plain object. */
function record<T>(item: Schema<T>): Schema<Record<string, T>> {
  const entries = dictionary(item);
  return customSchema(v.record(v.string(), item), ({ value }, config) => {
    const dataset = runSchema(entries, value ?? {}, config);
    return dataset.value instanceof Map ? { ...dataset, value: Object.fromEntries(dataset.value) } : dataset;
  });
}

function isList(input: unknown): number {
  return Number(Array.isArray(input));
}
