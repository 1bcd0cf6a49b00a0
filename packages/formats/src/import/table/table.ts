import type { Path, Place } from '../../input/document.js';
import type { Fields } from '../../input/record.js';
import { LISTS, type List } from '../draft.js';
import { Source } from '../source.js';
import { findMarks, readCell } from './cells.js';
import { findHeader, namesOnly } from './columns.js';
import { checkColumns } from './doubts.js';
import { kindOf, readHeader, readUnitsRow } from './header.js';
import { addFlows, addLinks, type TableRecord } from './records.js';
import { bodyOf, checkAlignment, isTotal } from './rows.js';
import type { Sheet } from './sheet.js';

/** Imports each sheet that has a header. `format` says what they list, where their columns do not. */
export function importSheets(sheets: Sheet[], format: string | undefined, source: Source): void {
  const kind = LISTS.find((list) => list === format);
  if (format !== undefined && !kind) throw source.fatal(undefined, `the file is a workbook, not ${format}`);
  const headers = sheets.map(({ rows }) => {
    const index = findHeader(rows)?.index;
    // A workbook may also list sites or people, under "Name" and the like.
    return index !== undefined && sheets.length > 1 && namesOnly(rows[index]) ? undefined : index;
  });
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
  const body = bodyOf(sheet.rows, headerIndex, source);
  if (source.faults.length > 0) return false;
  const kind = stated ?? source.attempt(header.line, () => kindOf(header, body));
  if (!kind) return false;
  const columns = readHeader(header, kind, source);
  if (body.length > 0 && readUnitsRow(body[0], header, columns, source)) body.shift();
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
  const data = body.filter((row) => !isTotal(row, columns));
  checkColumns([...columns.values()], header, data, source);

  if (kind === 'links') addLinks(records, columns, source);
  else if (kind === 'flows') addFlows(records, columns, source);
  else for (const { values, locate } of records) source.add(kind, values, locate);
  return true;
}
