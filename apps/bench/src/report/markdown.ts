import type { Table } from '../suite.js';
import type { Section } from './section.js';

const plain = (text: string): string => text.replace(/\p{Cc}/gu, ' ').replace(/[\\|<[*`]/g, '\\$&');

export function markdownOf({ name, method, tables, remarks }: Section): string {
  return `${[`## ${plain(name)}`, method, ...tables.map(tableOf), ...remarks.map(plain)].join('\n\n')}\n`;
}

function tableOf(table: Table): string {
  const [header, ...body] = table.map((row) => row.map(plain));
  const widths = header.map((title, column) =>
    body.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), Math.max(3, title.length)),
  );
  return [header, widths.map((width) => '-'.repeat(width)), ...body]
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`)
    .join('\n');
}
