import type { Path, Place } from '../../input/document.js';
import { quote } from '../../input/fault.js';
import type { Fields } from '../../input/record.js';
import { LISTS, type List } from '../draft.js';
import { Source } from '../source.js';
import { findMarks, readCell } from './cells.js';
import { findHeader } from './columns.js';
import { type Column, kindOf, readHeader, readUnitsRow } from './header.js';
import { addFlows, addLinks, type TableRecord } from './records.js';
import { type Row, type Sheet, textAt } from './sheet.js';

/** Imports each sheet that has a header. `format` says what they list, where their columns do not. */
export function importSheets(sheets: Sheet[], format: string | undefined, source: Source): void {
  const kind = LISTS.find((list) => list === format);
  if (format !== undefined && !kind) throw source.fatal(undefined, `the file is a workbook, not ${format}`);
  const headers = sheets.map((sheet) => findHeader(sheet.rows)?.index);
  if (headers.every((index) => index === undefined)) {
    const suggestion = 'Name the columns in a row above the data, as in: id, from, to, rate, duration';
    throw source.fatal(sheets[0]?.rows[0]?.line, 'no table with a header was found', suggestion);
  }
  sheets.forEach((sheet, i) => {
    const index = headers[i];
    const file = sheet.name === undefined ? source.file : `${source.file ?? ''}[${sheet.name}]`;
    const part = new Source(file, source.settings, source.draft);
    let isRead = true;
    if (index !== undefined) isRead = importTable(sheet, index, kind, part);
    else if (sheet.rows.length > 0)
      part.warn(undefined, 'the sheet has no header with "from" and "to", and is left out');
    source.faults.push(...part.faults);
    source.isWhole &&= isRead;
  });
}

/** Returns whether the header could be read, without which the rows are not. */
function importTable(sheet: Sheet, headerIndex: number, stated: List | undefined, source: Source): boolean {
  const header = sheet.rows[headerIndex];
  const body = sheet.rows.slice(headerIndex + 1).filter((row) => !isDecoration(row, header));
  const kind = stated ?? source.attempt(header.line, () => kindOf(header, body));
  if (!kind) return false;
  const columns = readHeader(header, kind, source);
  if (body.length > 0 && readUnitsRow(body[0], columns, source)) body.shift();
  if (source.faults.length > 0) return false;
  source.draft.stated.add(kind);
  if (body.length === 0) source.warn(header.line, 'the table has no rows');

  const marks = findMarks(sheet, body, [...columns.values()], source.settings.decimal);
  const records: TableRecord[] = [];
  for (const row of body) {
    if (isTotal(row, columns)) {
      source.warn(row.line, 'the row of totals is left out');
      continue;
    }
    checkAlignment(row, header, sheet.delimiter, source);
    const locate = (path: Path): Place => {
      const field = String(path[0]);
      return {
        file: source.file,
        line: row.line,
        field: path.length > 0 ? (columns.get(field)?.header ?? field) : undefined,
      };
    };
    const values: Fields = {};
    for (const [field, column] of columns) {
      const cell = row.cells[column.index];
      const faults = source.faults.length;
      values[field] = source.attempt(
        () => locate([field]),
        () => readCell(cell, column, marks),
      );
      // The field is not missing, only wrong: its text keeps the schema from saying otherwise.
      if (source.faults.length > faults) values[field] = cell?.text;
    }
    records.push({ values, locate });
  }
  for (const column of columns.values()) if (column.content === 'moment') checkSerialDates(column, body, source);

  if (kind === 'links') addLinks(records, columns, source);
  else if (kind === 'flows') addFlows(records, columns, source);
  else for (const { values, locate } of records) source.add(kind, values, locate);
  return true;
}

/** A comment, a Markdown rule, or the header again at the top of a printed page. */
function isDecoration(row: Row, header: Row): boolean {
  const texts = row.cells.flatMap((cell) => cell?.text || []);
  if (texts.length === 1 && texts[0].startsWith('#')) return true;
  return (
    texts.every((text) => /^:?-+:?$/.test(text)) || row.cells.every((_, i) => textAt(row, i) === textAt(header, i))
  );
}

function isTotal(row: Row, columns: Map<string, Column>): boolean {
  const first = row.cells.find((cell) => cell?.text)?.text ?? '';
  return (
    columns.has('to') &&
    textAt(row, columns.get('to')?.index) === '' &&
    /^(?:grand |sub)?(?:totals?|sum):?$/i.test(first)
  );
}

/** A delimiter inside a value, as in an unquoted `1,500`, moves every later value into the wrong column. */
function checkAlignment(row: Row, header: Row, delimiter: string | undefined, source: Source): void {
  // A first column without a header numbers the rows.
  const stray = row.cells.findIndex((cell, i) => i > 0 && cell?.text && textAt(header, i) === '');
  const splitsNumber = (): boolean =>
    row.cells.some((_, i) => /\d$/.test(textAt(row, i)) && /^\d/.test(textAt(row, i + 1)));
  const advice = delimiter === ',' ? 'Put a value that holds a comma in quotes, and give' : 'Give';
  if (stray >= 0) {
    source.fault(
      row.line,
      `${quote(textAt(row, stray))} stands in a column without a header`,
      `${advice} each column a header`,
    );
  } else if (delimiter === ',' && row.cells.length > header.cells.length && splitsNumber()) {
    const cause = `the row has ${row.cells.length} cells, and the header ${header.cells.length}`;
    source.fault(row.line, cause, `${advice} each row as many cells as the header`);
  }
}

/** A spreadsheet counts days since 1900, and a date that lost its format would pass for some 13 hours in seconds. */
function checkSerialDates(column: Column, rows: Row[], source: Source): void {
  const [year2020, year2050] = [43_831, 54_789];
  const filled = rows.filter((row) => textAt(row, column.index) !== '');
  const days = filled.map((row) => Number(textAt(row, column.index).replace(',', '.')));
  if (column.unit || filled.length === 0 || !days.every((day) => day >= year2020 && day < year2050)) return;
  const cause = `the numbers in the column ${quote(column.header)} can be seconds or a spreadsheet's dates`;
  const suggestion = `Format them as dates, or name the column ${quote(`${column.header} (s)`)}`;
  if (source.settings.start) source.fault(filled[0].line, cause, suggestion);
  else source.warn(filled[0].line, `${cause}, and are read as seconds`, suggestion);
}
