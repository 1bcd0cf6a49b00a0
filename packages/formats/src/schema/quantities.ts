import * as v from 'valibot';
import { quote, refusal } from '../input/fault.js';
import { MAX_TIME } from '../input/limits.js';
import { type Instant, isDate, parseInstant, secondsBetween } from '../units/instant.js';
import { isUnlimited } from '../units/number.js';
import { parseQuantity } from '../units/quantity.js';
import { parseFiniteTime } from '../units/time.js';
import { customSchema, type JsonSchema, runSchema, type Schema } from './issue.js';
import { leaf } from './values.js';

/** What turns dates into times. */
export interface Calendar {
  /** `null` if an epoch is given but unreadable, which is a fault of its own. */
  epoch: Instant | null | undefined;
  /** Set to the first date that names no zone. */
  zoneless?: unknown;
}

interface TimeOptions {
  negative?: boolean;
  /** Where a date may stand for the time since the epoch. */
  calendar?: Calendar;
}

/** Editors check only that the text has a digit: which units are known is for the reader to say. */
function quantity(examples: unknown[], bounds: JsonSchema): JsonSchema {
  return { type: ['number', 'string'], pattern: '\\d', ...bounds, examples };
}

export function time({ negative, calendar }: TimeOptions = {}): Schema<number> {
  return leaf(quantity(['90 s', '4 min', 'PT4M'], negative ? {} : { minimum: 0 }), (input) => {
    if (calendar?.epoch && calendar.epoch.seconds % 86_400 !== 0) refuseClock(input);
    const dated = isDate(input);
    const seconds = dated ? sinceEpoch(input, calendar) : parseFiniteTime(input);
    if (seconds < 0 && !negative) {
      throw dated
        ? refusal(`${quote(input)} is before the epoch`, 'Set an earlier epoch')
        : refusal(`${quote(input)} is negative`, 'Give a time of 0 or more');
    }
    if (Math.abs(seconds) > MAX_TIME) {
      throw refusal(
        `${quote(input)} is beyond 1e9 s (31 years)`,
        'Count from the start of the mission; for no limit write inf',
      );
    }
    return seconds + 0;
  });
}

/** Unless the epoch is at midnight, `13:00:00` as a time of day is not 13 hours after it. */
function refuseClock(input: unknown): void {
  if (typeof input !== 'string' || !/^\s*(?:[01]?\d|2[0-3]):\d\d:\d\d/.test(input)) return;
  const suggestion = 'Add its date, or write it with units, like 1 h 30 min';
  throw refusal(`${quote(input)} can be a time of day or a time since the epoch`, suggestion);
}

function sinceEpoch(date: string | Date, calendar: Calendar | undefined): number {
  if (!calendar)
    throw refusal(`${quote(date)} is a date, where a span of time is needed`, 'Write it like 90 s or 4 min');
  const instant = parseInstant(date);
  if (calendar.epoch === undefined) {
    throw refusal(`the date ${quote(date)} needs an epoch`, 'Set "epoch" (or --epoch) to the instant of time 0');
  }
  if (!instant.hasZone) calendar.zoneless ??= date;
  return calendar.epoch === null ? 0 : secondsBetween(calendar.epoch, instant);
}

/** A rate or a volume. */
export function amount(dimension: 'rate' | 'volume', { zero = false } = {}): Schema<number> {
  const examples = dimension === 'rate' ? ['500 kbps', '10 Gbps'] : ['200 MB', '1.5 TB'];
  return leaf(quantity(examples, zero ? { minimum: 0 } : { exclusiveMinimum: 0 }), (input) => {
    const value = parseQuantity(input, dimension);
    if (value < 0) throw refusal(`${quote(input)} is negative`, `Give a ${dimension} above zero`);
    if (value === 0 && !zero) throw refusal(`the ${dimension} is zero`, `Give a ${dimension} above zero`);
    return value;
  });
}

export function loss(): Schema<number> {
  return leaf(quantity(['0.5%', 0.005], { minimum: 0, maximum: 1 }), (input) => {
    const value = parseQuantity(input, 'loss');
    if (value < 0) throw refusal(`${quote(input)} is negative`, 'Give a loss from 0% to 100%');
    if (value <= 1) return value;
    const suggestion = value <= 100 && !String(input).includes('%') ? `Did you mean ${value}%?` : undefined;
    throw refusal(`a loss of ${quote(input)} is more than 100%`, suggestion);
  });
}

/** A limit that `null` or `inf` lifts, giving `null`. A lower limit is lifted by `-inf` too. */
export function limit<T>(schema: Schema<T>, side: 'upper' | 'lower' = 'upper'): Schema<T | null> {
  const lifted = leaf({ enum: side === 'upper' ? [null, 'inf'] : [null, 'inf', '-inf'] }, () => null);
  return customSchema(v.union([schema, lifted]), ({ value }, config) => {
    const unsigned = side === 'lower' && typeof value === 'string' ? value.replace(/^\s*[-−]/, '') : value;
    const isLifted = isUnlimited(unsigned) || (side === 'lower' && value === -Infinity);
    return runSchema(isLifted ? lifted : schema, value, config);
  });
}
