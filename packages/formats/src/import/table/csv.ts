import { CsvError, parse } from '#csv-parse';
import type { Source } from '../source.js';
import { findHeader, HEADER_SEARCH } from './columns.js';
import type { Row, Sheet } from './sheet.js';

/** The delimiter under which the first lines show the best header, if any does. */
export function findDelimiter(text: string): string | undefined {
  const lines = text
    .slice(0, 100_000)
    .split('\n')
    .filter((line) => /[^\s,;|]/.test(line))
    .slice(0, HEADER_SEARCH);
  let best: { delimiter: string; known: number } | undefined;
  for (const delimiter of [',', ';', '\t', '|']) {
    const rows = lines.map((typed, line) => ({
      line,
      cells: typed.split(delimiter, 1000).map((cell) => ({ text: cell.replaceAll('"', '').trim() })),
    }));
    const known = findHeader(rows)?.known ?? 0;
    if (known > (best?.known ?? 0)) best = { delimiter, known };
  }
  return best?.delimiter;
}

export function readCsv(text: string, source: Source): Sheet {
  const delimiter = findDelimiter(text) ?? ',';
  const rows: Row[] = [];
  let line = 1;
  const keep = (record: string[], { lines }: { lines: number }): null => {
    const cells = record.map((cell) => ({ text: cell.trim() }));
    if (cells.some((cell) => cell.text !== '')) rows.push({ line, cells });
    line = lines + 1;
    return null;
  };
  try {
    // Excel's own first line, `sep=;`, is no row.
    const content = text.replace(/^"?sep=.*/i, '');
    parse(content, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
      on_record: keep,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote is never closed' : 'text follows a closing quote';
    throw source.fatal(
      line,
      `not valid CSV: ${cause}`,
      'Put the whole cell in quotes, and double each quote inside it',
    );
  }
  return { delimiter, rows };
}
