import { formatTime } from '@amundsen/formats';
import { scaleLinear, scaleUtc } from 'd3-scale';

export type Span = readonly [start: number, end: number];

export interface Tick {
  time: number;
  label: string;
}

/** How a mission tells the time. */
export interface Clock {
  /** What the axis counts. */
  name: string;
  instant(time: number): string;
  length(time: number): string;
  ticks(span: Span, count: number): Tick[];
  /** A round length of time that is at least this long. */
  step(least: number): number;
}

const HOUR = 3600;
const DAY = 86_400;
const STEPS = [10, 15, 30, 60, 120, 300, 600, 900, 1800, HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR, DAY];
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** UTC for a mission with an epoch, and otherwise the time since its start. */
export function missionClock(epoch: string | undefined, end: number): Clock {
  const origin = Date.parse(epoch ?? '');
  if (Number.isNaN(new Date(origin + 1000 * end).getTime())) return ELAPSED;
  const dateOf = (time: number): Date => new Date(Math.round(origin + 1000 * time));
  const day = (date: Date): string => `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
  const hour = (date: Date): string => date.toISOString().replace(/^.*T|(:00)?\.000Z$|Z$/g, '');
  const oneDay = end <= DAY && day(dateOf(0)) === day(dateOf(end - 0.001));
  return {
    ...ELAPSED,
    name: `UTC, ${day(dateOf(0))} ${dateOf(0).getUTCFullYear()}`,
    instant(time) {
      const date = dateOf(time);
      if (Number.isNaN(date.getTime())) return formatTime(time);
      return oneDay && time >= 0 && day(date) === day(dateOf(0)) ? hour(date) : `${day(date)} ${hour(date)}`;
    },
    ticks: (span, count) =>
      scaleUtc(span.map(dateOf), [0, 1])
        .ticks(count)
        .map((date) => ({ time: (+date - origin) / 1000, label: hour(date) === '00:00' ? day(date) : hour(date) })),
  };
}

const ELAPSED: Clock = {
  name: 'Mission time',
  instant: formatTime,
  length: formatTime,
  step: (least) =>
    least <= 5 ? decimalStep(least) : (STEPS.find((s) => s >= least) ?? DAY * decimalStep(least / DAY)),
  ticks([start, end], count) {
    const step = this.step((end - start) / count);
    const first = Math.ceil(start / step);
    return Array.from({ length: Math.floor(end / step) - first + 1 }, (_, i) => (first + i) * step).map((time) => ({
      time,
      label: formatTime(time),
    }));
  },
};

/** For models, whose unit of time is their author's secret. */
export const UNITLESS: Clock = {
  name: 'Time',
  instant: formatNumber,
  length: formatNumber,
  step: decimalStep,
  ticks: (span, count) =>
    scaleLinear(span, [0, 1])
      .ticks(count)
      .map((time) => ({ time, label: formatNumber(time) })),
};

export function formatNumber(value: number): string {
  return value.toLocaleString('en', { maximumSignificantDigits: 10 });
}

function decimalStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(least, 1e-6)));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}
