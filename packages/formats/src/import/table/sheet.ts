export interface Cell {
  /** Trimmed, and empty for an empty cell. */
  text: string;
  /** The text holds a number that a workbook stored as one, so its point is a decimal point. */
  exact?: boolean;
  /** As the workbook shows it, where that differs for a name: `007`. */
  shown?: string;
  /** Why the cell has no value. */
  fault?: string;
}

export interface Row {
  line: number;
  /** May have holes. */
  cells: (Cell | undefined)[];
}

/** The rows of a CSV file, or of one sheet of a workbook. Empty rows are left out. */
export interface Sheet {
  name?: string;
  delimiter?: string;
  rows: Row[];
}

export function textAt(row: Row, index: number | undefined): string {
  return index === undefined ? '' : (row.cells[index]?.text ?? '');
}

export function firstText(row: Row): string {
  return row.cells.find((cell) => cell?.text)?.text ?? '';
}
