import { quote, refusal } from '../../input/fault.js';
import { hasClock, isDate, parseInstant } from '../../units/instant.js';
import { parseNumber, splitQuantity } from '../../units/number.js';
import type { Column } from './header.js';
import type { Cell, Row, Sheet } from './sheet.js';

/** How a table reads `1,500` and `1.500`. Where a mark is left out, a number with it keeps two readings. */
export type Marks = Partial<Record<',' | '.', 'decimal' | 'thousands'>>;

const TWO_READINGS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
const SPREADSHEET_ERROR = /^#(?:N\/A|[A-Z/0]+[!?]|#+)$/;

/** Settles the marks by the option or else, as far as they go, by the delimiter and the table's other numbers. */
export function findMarks(sheet: Sheet, rows: Row[], columns: Column[], decimal?: 'point' | 'comma'): Marks {
  if (decimal) return decimal === 'point' ? { '.': 'decimal', ',': 'thousands' } : { '.': 'thousands', ',': 'decimal' };
  let [hasComma, hasPoint] = [false, false];
  for (const { index } of columns.filter(({ content }) => content !== 'name')) {
    for (const { cells } of rows) {
      const cell = cells[index];
      const numeral = cell && !cell.exact && cell.text.length < 50 ? splitQuantity(cell.text)?.[0] : undefined;
      if (numeral === undefined || TWO_READINGS.test(numeral)) continue;
      hasComma ||= /^[^,]*,\d+(?:e.*)?$|^[\d]+(?:\.\d{3}){2,}$/i.test(numeral);
      hasPoint ||= /^[^.]*\.\d+(?:e.*)?$|^[\d]+(?:,\d{3}){2,}$/i.test(numeral);
    }
  }
  if (hasComma) return hasPoint || sheet.delimiter === ',' ? {} : { ',': 'decimal' };
  return hasPoint || sheet.delimiter !== ';' ? { '.': 'decimal' } : {};
}

/** A cell as a mission file would write it, with the column's unit, or `undefined` if it is empty. */
export function readCell(cell: Cell | undefined, column: Column, marks: Marks): unknown {
  if (!cell || cell.text === '') return undefined;
  const { text } = cell;
  if (cell.fault) throw refusal(cell.fault, 'Open the workbook, correct the cell and save it');
  if (SPREADSHEET_ERROR.test(text))
    throw refusal(`the cell holds the spreadsheet error ${text}`, 'Correct its formula');
  if (column.content === 'name') return cell.shown ?? text;
  if (/^[-–—]$/.test(text)) return undefined;
  if (column.content === 'flag') return /^(?:[x✓✔]|full(?:[ -]duplex)?)$/i.test(text) || text;
  if (column.content === 'fec') return fecOptions(text);
  if (isDate(text)) return column.zone && !parseInstant(text).hasZone ? withZone(text, column.zone) : text;

  if (/[1-9]/.test(column.zone ?? '') && /^\d+:\d\d/.test(text)) {
    throw refusal(`${quote(text)} is a time of day in ${column.zone}, without its date`, 'Add the date');
  }
  if (column.clock === 'h:mm' && /^\d+:\d\d$/.test(text)) return `${text}:00`;

  const [numeral, own] = splitQuantity(text) ?? [];
  if (numeral === undefined) return text;
  if (column.clock && !own && Number(numeral) !== 0) {
    throw refusal(`${quote(text)} is not written as ${column.clock}`, 'Write it so, or add its unit');
  }
  const value = cell.exact ? numeral : settle(numeral, marks);
  const unit = own || column.unit;
  return unit ? `${value} ${unit}` : value;
}

function withZone(date: string, zone: string): string {
  return hasClock(date) ? `${date} ${zone}` : `${date} 00:00 ${zone}`;
}

function settle(numeral: string, marks: Marks): string {
  const mark = TWO_READINGS.exec(numeral)?.[1] as keyof Marks | undefined;
  if (mark === undefined) return numeral;
  const [whole, decimal] = [numeral.replace(mark, ''), numeral.replace(mark, '.')];
  if (marks[mark]) return marks[mark] === 'decimal' ? decimal : whole;
  const suggestion = 'Write it without grouping, or name the decimal mark with --decimal point or --decimal comma';
  throw refusal(`${quote(numeral)} can be ${whole} or ${Number(decimal)}`, suggestion);
}

function fecOptions(text: string): { source: string; parity: string }[] {
  return text.split(/[;,]/).map((option) => {
    const [source, parity, more] = option.split('+').map((part) => part.trim());
    if (parity !== undefined && more === undefined) return { source, parity };
    throw refusal(`${quote(text)} is no list of FEC options`, 'Write source+parity, as in 3+1; 8+2');
  });
}

const KILOMETRES = new Map([
  ['km', 1],
  ['m', 0.001],
  ['mi', 1.609344],
  ['miles', 1.609344],
]);

export function kilometresOf(distance: string): number {
  const [numeral = distance, unit = ''] = splitQuantity(distance) ?? [];
  const size = KILOMETRES.get(unit.toLowerCase());
  if (size === undefined)
    throw refusal(`the distance ${quote(distance)} needs a unit`, 'Use km, m or mi, as in "Distance (km)"');
  return parseNumber(numeral) * size;
}
