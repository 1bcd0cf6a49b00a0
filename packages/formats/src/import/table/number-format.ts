import { formatInstant } from '../../units/instant.js';
import { scale } from '../../units/number.js';
import type { Cell } from './sheet.js';

/** The number formats that a workbook uses without stating them, as far as they change what a number means. */
export function builtInFormat(id: number): string {
  if (id === 2) return '0.00';
  if (id === 46) return '[h]:mm:ss';
  if (id === 9 || id === 10) return '0%';
  if ((id >= 18 && id <= 21) || id === 32 || id === 33 || id === 45 || id === 47) return 'h:mm:ss';
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'yyyy-mm-dd' : 'General';
}

/** A workbook stores dates, times and percentages as plain numbers: only the cell's format says what is meant. */
export function numberCell(value: number, format: string, countsFrom1904: boolean): Cell {
  const number = Number(value.toPrecision(15));
  if (format === 'General') return { text: String(number), exact: true };
  const [section] = format.split(';');
  const literal = /"[^"]*"|\\./g;
  const code = section.replace(literal, '').replace(/\[(?![hms]+\])[^\]]*\]|[_*].|General/gi, '');
  // A serial number resolves no finer than the millisecond.
  const millis = Math.round(value * 86_400e3);
  const isClock = /[hs]|\[m+\]/i.test(code);
  const isElapsed = /\[[hms]+\]/i.test(code);
  // A clock format hides the day of a full date, and no span of time is that long.
  if (/[yd]/i.test(code) || (isClock ? !isElapsed && value > 30_000 : /m/i.test(code))) {
    if (value < 367 || value > 2_900_000)
      return { text: String(number), fault: `the number ${number} is formatted as a date` };
    const since1970 = millis - (countsFrom1904 ? 24_107 : 25_569) * 86_400e3;
    const seconds = Math.floor(since1970 / 1000);
    return {
      text: formatInstant({ seconds, micros: (since1970 - seconds * 1000) * 1000, hasZone: false }).slice(0, -1),
    };
  }
  if (isClock && !isElapsed && millis >= 0 && millis < 86_400e3) {
    return { text: new Date(millis).toISOString().slice(11, -1).replace('.000', '') };
  }
  if (isClock) return { text: `${millis / 1000} s`, exact: true };
  if (code.includes('%')) return { text: `${scale(number, 100)}%`, exact: true };

  const unit = (section.match(literal) ?? []).join('').replace(/["\\]/g, '').trim();
  // Commas at the end of the digits divide what is shown by a thousand each.
  const thousands = /[0#](,+)(?![0#,])/.exec(code)?.[1].length ?? 0;
  if (/^[a-zµ%]/i.test(unit))
    return { text: `${scale(number, 1000 ** -thousands)} ${unit}`, exact: true, shown: String(number) };
  const [, whole, decimals = ''] = /^(0+)(?:\.(0{1,15}))?$/.exec(code) ?? [];
  const padded = whole && number >= 0 ? number.toFixed(decimals.length).padStart(code.length, '0') : undefined;
  return { text: String(number), exact: true, shown: padded };
}
