import { quote } from '../../input/fault.js';
import { fold } from '../../input/suggest.js';
import { splitQuantity } from '../../units/number.js';
import type { Source } from '../source.js';
import type { Content } from './columns.js';
import type { Column } from './header.js';
import { type Row, textAt } from './sheet.js';

const BASE_UNITS: Partial<Record<Content, string>> = { time: 's', moment: 's', rate: 'bps', volume: 'bits' };

/** Finds the columns whose cells are each readable, but which as a whole may mean something else. */
export function checkColumns(columns: Column[], header: Row, rows: Row[], source: Source): void {
  for (const column of columns) {
    const filled = rows.filter((row) => textAt(row, column.index) !== '');
    if (column.content === 'moment') checkSplitDates(column, header, filled, source);
    if (column.unit || column.clock || filled.length === 0) continue;
    if (column.content === 'moment' && areSerialDates(column, filled)) doubtSerialDates(column, filled[0], source);
    else warnOfBareNumbers(column, filled, source);
  }
}

/** Without the day that stands in another column, a time of day would count from time 0. */
function checkSplitDates(column: Column, header: Row, rows: Row[], source: Source): void {
  const day = header.cells.find((cell) =>
    /^(?:start|end|stop|finish|release|deadline)?(?:date|day)(?:\(.*)?$/.test(fold(cell?.text ?? '')),
  );
  const clock = day && rows.find((row) => /^\d\d?:\d\d/.test(textAt(row, column.index)));
  if (!clock) return;
  const cause = `the column ${quote(column.header)} has times of day, whose dates seem to stand in ${quote(day.text)}`;
  source.fault(clock.line, cause, 'Join date and time in one column');
}

/** A spreadsheet counts days since 1900, and a date that lost its format would pass for some 13 hours in seconds. */
function areSerialDates(column: Column, rows: Row[]): boolean {
  const [year2020, year2050] = [43_831, 54_789];
  const days = rows.map((row) => Number(textAt(row, column.index).replace(',', '.')));
  return days.every((day) => day >= year2020 && day < year2050);
}

function doubtSerialDates({ header }: Column, { line }: Row, source: Source): void {
  const cause = `the numbers in the column ${quote(header)} can be seconds or a spreadsheet's dates`;
  const suggestion = `Format them as dates, or name the column ${quote(`${header} (s)`)}`;
  if (source.settings.start) source.fault(line, cause, suggestion);
  else source.warn(line, `${cause}, and are read as seconds`, suggestion);
}

/** A table's author often has the unit in mind, in the title or in another column, and pandas writes days. */
function warnOfBareNumbers({ content, header, index }: Column, rows: Row[], source: Source): void {
  const unit = BASE_UNITS[content];
  const isBare = (text: string): boolean =>
    text.length < 50 && /^[^a-df-z]*[1-9][^a-df-z]*$/i.test(text) && splitQuantity(text)?.[1] === '';
  const bare = unit && rows.find((row) => isBare(textAt(row, index)));
  if (!bare) return;
  const cause = `numbers without a unit in the column ${quote(header)} are read in ${unit}`;
  source.warn(bare.line, cause, `Name their unit in the header, as in ${quote(`${header} (${unit})`)}`);
}
