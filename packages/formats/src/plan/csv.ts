import type { Plan } from '@amundsen/network';
import { MAX_TIME } from '../input/limits.js';
import { formatInstant, type Instant, parseInstant } from '../units/instant.js';
import { ticks } from '../units/time.js';

/** A plan as CSV, one row a segment. With the mission's `epoch`, each row has its start and end as dates too. */
export function writePlanCsv(plan: Plan, { epoch }: { epoch?: string } = {}): string {
  const zero = epoch === undefined ? undefined : parseInstant(epoch);
  const header = ['flow', 'segment', 'start', 'end', 'rate', 'path', 'links', 'fec'];
  const rows: (string | number)[][] = [zero ? [...header, 'startUtc', 'endUtc'] : header];
  for (const { id, fec, segments } of plan.flows) {
    segments.forEach(({ start, end, rate, path, links }, i) => {
      const dates = zero ? [dateAt(zero, start), dateAt(zero, end)] : [];
      const code = fec ? `${fec.source}+${fec.parity}` : '';
      rows.push([id, i + 1, start, end, rate, path.join(' > '), links.join(' > '), code, ...dates]);
    });
  }
  const csv = rows.map((row) => `${row.map(cell).join(',')}\n`).join('');
  // Without a byte-order mark, Excel reads anything but ASCII in the local code page.
  return /\P{ASCII}/u.test(csv) ? `\ufeff${csv}` : csv;
}

/** Empty for a time that no mission has, which a plan that is not checked yet may hold. */
function dateAt(zero: Instant, time: number): string {
  return time >= 0 && time <= MAX_TIME ? formatInstant({ ...zero, micros: zero.micros + ticks(time) }) : '';
}

/** An apostrophe keeps a spreadsheet from running a name as a formula. One that a name starts with is doubled. */
function cell(value: string | number): string {
  if (typeof value === 'number') return String(value);
  const text = /^(?:\s*[=+\-@＝＋－＠]|['\t\r\n])/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
