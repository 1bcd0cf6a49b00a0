import { ticks } from './time.js';

const RATE_UNITS = ['bps', 'kbps', 'Mbps', 'Gbps', 'Tbps'];

/** A time for people, exact to the microsecond: `250 ms`, `90 s`, `4 min`, `1 h 5 min 30 s`. `parseTime` reads it. */
export function formatTime(seconds: number): string {
  if (!Number.isFinite(seconds)) return seconds < 0 ? '-inf' : 'inf';
  const micros = ticks(Math.abs(seconds));
  if (micros === 0) return '0 s';
  const sign = seconds < 0 ? '-' : '';
  if (micros < 1e3) return `${sign}${micros} us`;
  if (micros < 1e6) return `${sign}${micros / 1e3} ms`;
  if (micros < 120e6 && micros !== 60e6) return `${sign}${micros / 1e6} s`;
  const parts: [number, string][] = [
    [Math.floor(micros / 86_400e6), 'd'],
    [Math.floor(micros / 3600e6) % 24, 'h'],
    [Math.floor(micros / 60e6) % 60, 'min'],
    [(micros % 60e6) / 1e6, 's'],
  ];
  return sign + parts.flatMap(([amount, unit]) => (amount > 0 ? `${amount} ${unit}` : [])).join(' ');
}

/** A rate for people, to four significant digits: `1.5 Mbps`. */
export function formatRate(bitsPerSecond: number): string {
  if (!Number.isFinite(bitsPerSecond)) return 'inf';
  const rounded = Number(bitsPerSecond.toPrecision(4));
  const power = Math.max(
    0,
    RATE_UNITS.findLastIndex((_, i) => Math.abs(rounded) >= 1000 ** i),
  );
  return `${Number((rounded / 1000 ** power).toPrecision(4))} ${RATE_UNITS[power]}`;
}
