import { toSeconds } from '../topology/ticks.js';

const PREFIXES = ['', 'k', 'M', 'G', 'T', 'P'];

/** A length of time. */
export function time(ticks: number): string {
  return `${toSeconds(ticks)} s`;
}

/** A point in time, exactly and as a mission can state it: in UTC if that has an epoch. */
export function instant(ticks: number, epoch: string | undefined): string {
  if (epoch === undefined) return time(ticks);
  const micros = ticks + Math.round(1e6 * Number(/\.\d+/.exec(epoch)?.[0] ?? 0));
  const date = new Date(1000 * (Math.floor(Date.parse(epoch) / 1000) + Math.floor(micros / 1e6)));
  if (Number.isNaN(date.getTime())) return time(ticks);
  return `${date.toISOString().slice(0, -5)}${String((micros % 1e6) / 1e6).slice(1)}Z`;
}

/** Such as `1.25 Gbit/s`. */
export function scaled(value: number, unit: 'bit' | 'bit/s'): string {
  const power = Math.max(0, Math.min(PREFIXES.length - 1, Math.floor(Math.log10(value) / 3)));
  return `${Number((value / 1000 ** power).toPrecision(5))} ${PREFIXES[power]}${unit}`;
}

export function percent(share: number): string {
  return `${Number((100 * share).toPrecision(4))}%`;
}

/** `a, b and c`, or the first few of many and the number of the rest. */
export function listed(items: readonly string[], most = 6): string {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

/** `link a`, or `links a and b`. */
export function named(noun: string, items: readonly string[]): string {
  return `${noun}${items.length === 1 ? '' : 's'} ${listed(items)}`;
}
