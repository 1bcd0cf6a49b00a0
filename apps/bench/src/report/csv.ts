import type { Section } from './section.js';

const COLUMNS = [
  'input',
  'solver',
  'size',
  'status',
  'objective',
  'bound',
  'seconds',
  'cpuSeconds',
  'firstPlanSeconds',
  'megabytes',
  'orders',
  'fault',
] as const;

/** One row for each measurement. */
export function csvOf(sections: readonly Section[]): string {
  const body = sections.flatMap(({ name, rows }) => rows.map((row) => [name, ...COLUMNS.map((column) => row[column])]));
  return [['suite', ...COLUMNS], ...body].map((row) => `${row.map(cellOf).join(',')}\r\n`).join('');
}

function cellOf(value: string | number | undefined): string {
  if (typeof value !== 'string') return `${value ?? ''}`;
  // A spreadsheet would run a name that starts like a formula.
  const text = /^[=+\-@\t\r]/.test(value) ? `'${value}` : value;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
