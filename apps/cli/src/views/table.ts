import { printable } from '../io/terminal.js';

/** Left-aligned columns. A column that is empty below its heading is left out. */
export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string[] {
  const cells = [headings, ...rows].map((row) => row.map(printable));
  const columns = [...headings.keys()].filter((column) => rows.some((row) => row[column]));
  const widths = headings.map((_, column) => cells.reduce((most, row) => Math.max(most, row[column].length), 0));
  return cells.map((row) =>
    columns
      .map((column) => row[column].padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
}
