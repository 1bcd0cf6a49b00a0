import { quote, refusal } from '../input/fault.js';
import { isUnlimited, parseNumber, tidy } from './number.js';
import { parseQuantity } from './quantity.js';

/**
 * Seconds from a bare number or a text such as `4 min`, `1h 30min`, `PT4M` or `0:04:00`; `Infinity` for `inf`.
 * Throws an `InputError`.
 */
export function parseTime(value: string | number): number {
  return isUnlimited(value) ? Infinity : parseFiniteTime(value);
}

export function parseFiniteTime(value: unknown): number {
  if (typeof value !== 'string') return parseQuantity(value, 'time');
  const text = tidy(value);
  const unsigned = text.replace(/^[+-]/, '');
  const seconds = isoDuration(unsigned) ?? clockDuration(unsigned) ?? compoundDuration(unsigned);
  if (seconds === undefined) return parseQuantity(text, 'time');
  return ((text.startsWith('-') ? -1 : 1) * ticks(seconds)) / 1e6;
}

/** Whole microseconds, the grid on which times are compared. */
export function ticks(seconds: number): number {
  return Math.round(seconds * 1e6);
}

function isoDuration(text: string): number | undefined {
  if (!/^PT?\d/i.test(text)) return undefined;
  const match =
    /^P(?:([\d.,]+)Y)?(?:([\d.,]+)M)?(?:([\d.,]+)W)?(?:([\d.,]+)D)?(?:T(?:([\d.,]+)H)?(?:([\d.,]+)M)?(?:([\d.,]+)S)?)?$/i.exec(
      text,
    );
  if (!match) throw refusal(`${quote(text)} is not an ISO 8601 duration`, 'Write it like PT4M or P1DT12H');
  const [years, months, weeks, days, hours, minutes, seconds] = match
    .slice(1)
    .map((part) => (part === undefined ? 0 : parseNumber(part.replace(',', '.'))));
  if (years > 0 || months > 0) {
    throw refusal(`${quote(text)} counts years or months, whose length varies`, 'Use days, or for minutes write PT4M');
  }
  return ((weeks * 7 + days) * 24 + hours) * 3600 + minutes * 60 + seconds;
}

function clockDuration(text: string): number | undefined {
  if (/^\d+:\d\d$/.test(text)) {
    throw refusal(`${quote(text)} can be hours and minutes, or minutes and seconds`, `Write ${text}:00 or 0:${text}`);
  }
  const match = /^(?:(\d+) days?,? )?(\d+):([0-5]?\d):([0-5]\d(?:[.,]\d+)?)$/.exec(text);
  if (!match) return undefined;
  const [days, hours, minutes, seconds] = match.slice(1).map((part = '0') => Number(part.replace(',', '.')));
  return (days * 24 + hours) * 3600 + minutes * 60 + seconds;
}

function compoundDuration(text: string): number | undefined {
  if (!/^(?:\d+(?:\.\d+)? ?[a-zµμ]+ ?){2,}$/i.test(text) || /\de\d/i.test(text)) return undefined;
  const parts = text.match(/[\d.]+\D+/g) ?? [];
  return parts.reduce((total, part) => total + parseQuantity(part, 'time'), 0);
}
