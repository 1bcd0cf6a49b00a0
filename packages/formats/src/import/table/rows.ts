import { quote } from '../../input/fault.js';
import type { Source } from '../source.js';
import { isHeader } from './columns.js';
import type { Column } from './header.js';
import { firstText, type Row, textAt } from './sheet.js';

/** The rows under the header that hold data. Another header is a fault, as its rows would be lost or misread. */
export function bodyOf(rows: Row[], headerIndex: number, source: Source): Row[] {
  const header = rows[headerIndex];
  const above = rows.slice(0, headerIndex).filter((row) => !firstText(row).startsWith('#'));
  const body = rows.slice(headerIndex + 1).filter((row) => !isDecoration(row, header));
  // Cells that are merged with the header's belong to it.
  const isAnother = (row: Row): boolean =>
    isHeader({ ...row, cells: row.cells.filter((cell, i) => cell !== header.cells[i]) });
  // The row just above the header has no rows of its own, and is a title.
  const second = above.slice(0, -1).some(isAnother) ? header : body.find(isAnother);
  if (second) source.fault(second.line, 'a second table starts here', 'Give each table a file or a sheet of its own');

  const marked = body.filter((row) => firstText(row).startsWith('#'));
  if (marked.length > 0 && marked.length < body.length) {
    const cause = `the row that starts with ${quote(firstText(marked[0]))} is read as data`;
    source.warn(marked[0].line, cause, 'To make it a comment, put a space after the #');
  }
  return body;
}

/** A comment, a Markdown rule, or the header again at the top of a printed page. `#12` can be a name. */
function isDecoration(row: Row, header: Row): boolean {
  const texts = row.cells.flatMap((cell) => cell?.text || []);
  if (texts[0]?.startsWith('#') && (texts.length === 1 || /^#$|^#+\s+(?!\d+$)/.test(texts[0]))) return true;
  return (
    texts.every((text) => /^:?-+:?$/.test(text)) || row.cells.every((_, i) => textAt(row, i) === textAt(header, i))
  );
}

export function isTotal(row: Row, columns: Map<string, Column>): boolean {
  return (
    columns.has('to') &&
    textAt(row, columns.get('to')?.index) === '' &&
    /^(?:grand |sub)?(?:totals?|sum):?$/i.test(firstText(row))
  );
}

/** A delimiter inside a value, as in an unquoted `1,500`, moves every later value into the wrong column. */
export function checkAlignment(row: Row, header: Row, delimiter: string | undefined, source: Source): void {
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
