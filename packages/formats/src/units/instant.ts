import { quote, refusal } from '../input/fault.js';
import { tidy } from './number.js';

export interface Instant {
  /** Whole seconds since 1970, in UTC. Kept apart from the fraction, so that differences are exact. */
  seconds: number;
  micros: number;
  /** Without a zone, the text was read as UTC. */
  hasZone: boolean;
}

const ADVICE = 'Write it like 2027-03-04T12:00:00Z';
const MONTHS = 'january february march april may june july august september october november december';
const DATE =
  /^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(\d{4}-\d{3}(?=T|$)|\d{8}(?=T)|\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|\d{1,2}\.?[ -][a-z]{3,9}\.?,?[ -]\d{4}|[a-z]{3,9}\.? \d{1,2},? \d{4})(?:(?:T|,? |-)(.+))?$/i;
const CLOCK = /^(\d{1,2}(?=:| ?[ap]m)|\d\d)(?::?(\d\d))?(?::?(\d\d)([.,]\d+)?)? ?(?:([ap])m)? ?(.*)$/i;

/** Whether a value is meant as a date rather than as a span of time. */
export function isDate(value: unknown): value is string | Date {
  return value instanceof Date || (typeof value === 'string' && DATE.test(tidy(value)));
}

/** Whether a date goes on to a time of day. */
export function hasClock(date: string): boolean {
  return DATE.exec(tidy(date))?.[2] !== undefined;
}

/** Reads an ISO 8601 instant, or another spelling of a date that has just one reading. */
export function parseInstant(value: unknown): Instant {
  const typed = value instanceof Date ? value.toJSON() : value;
  const match = typeof typed === 'string' ? DATE.exec(tidy(typed)) : null;
  if (!match) throw refusal(`expected a date and time, found ${quote(typed)}`, ADVICE);
  const clock = CLOCK.exec(match[2] ?? '00:00');
  if (!clock) throw refusal(`${quote(typed)} has no readable time of day`, ADVICE);

  const [hour, minute, second, fraction] = clock.slice(1, 5).map((part = '0') => Number(part.replace(',', '.')));
  const half = clock[5]?.toLowerCase();
  const isMidnight = hour === 24 && minute + second + fraction === 0;
  if ((half ? hour < 1 || hour > 12 : hour > 23 && !isMidnight) || minute > 59 || second > 59) {
    throw refusal(`${quote(typed)} is no time of day`, ADVICE);
  }
  const hours = half ? (hour % 12) + (half === 'p' ? 12 : 0) : hour;
  const seconds = startOfDay(match[1]) + hours * 3600 + minute * 60 + second - zoneOffset(clock[6]);
  return { seconds, micros: Math.round(fraction * 1e6), hasZone: clock[6] !== '' };
}

export function secondsBetween(from: Instant, to: Instant): number {
  return ((to.seconds - from.seconds) * 1e6 + to.micros - from.micros) / 1e6;
}

export function formatInstant({ seconds, micros }: Instant): string {
  const whole = new Date((seconds + Math.floor(micros / 1e6)) * 1000).toISOString().slice(0, -5);
  const fraction = `.${String(micros % 1e6).padStart(6, '0')}`.replace(/\.?0*$/, '');
  return `${whole}${fraction}Z`;
}

function startOfDay(date: string): number {
  const [year, month, day] = calendarDay(date);
  const time = new Date(Date.UTC(year, month - 1, day));
  const isOrdinal = /^\d{4}-\d{3}$/.test(date);
  if (year > 9998 || time.getUTCFullYear() !== year || (!isOrdinal && time.getUTCMonth() !== month - 1)) {
    throw refusal(`${quote(date)} is not in the calendar`, ADVICE);
  }
  return time.getTime() / 1000;
}

function calendarDay(date: string): number[] {
  if (/^\d{8}$/.test(date)) return [date.slice(0, 4), date.slice(4, 6), date.slice(6)].map(Number);
  const numbers = (date.match(/\d+/g) ?? []).map(Number);
  const [first, second, third] = numbers;
  const word = /[a-z]+/i.exec(date)?.[0].toLowerCase();
  if (word) return [second, MONTHS.split(' ').findIndex((month) => month.startsWith(word)) + 1, first];
  if (numbers.length === 2) return [first, 1, second];
  if (first >= 1000) return numbers;
  if (third < 1000) throw refusal(`${quote(date)} does not say which part is the year`, ADVICE);
  if (first > 12 || first === second) return [third, second, first];
  if (second > 12) return [third, first, second];
  const iso = (month: number, day: number): string => [third, month, day].map((n) => `${n}`.padStart(2, '0')).join('-');
  throw refusal(`${quote(date)} can be ${iso(first, second)} or ${iso(second, first)}`, 'Write the one that you mean');
}

function zoneOffset(zone: string): number {
  if (/^(?:Z|UTC?|GMT)?$/i.test(zone)) return 0;
  const match = /^(?:UTC|GMT)? ?([+-])(\d\d?)(?::?([0-5]\d))?$/i.exec(zone);
  if (!match || Number(match[2]) > 14) {
    throw refusal(`the time zone ${quote(zone)} is not an offset from UTC`, 'Write it like +01:00, or Z for UTC');
  }
  return (match[1] === '-' ? -1 : 1) * (Number(match[2]) * 3600 + Number(match[3] ?? 0) * 60);
}
