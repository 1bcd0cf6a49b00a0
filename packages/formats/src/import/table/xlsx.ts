import { unzipSync } from 'fflate';
import { decode } from '../../input/decode.js';
import { count, InputError, quote } from '../../input/fault.js';
import { MAX_MARKUP_BYTES } from '../../input/limits.js';
import { plainSpaces } from '../../input/lines.js';
import { childrenNamed, readXml, type XmlElement } from '../../input/xml.js';
import type { Source } from '../source.js';
import { builtInFormat, numberCell } from './number-format.js';
import type { Cell, Row, Sheet } from './sheet.js';

/** No table has more, and a stray cell far to the right would make every row that wide. */
const MAX_COLUMNS = 256;

interface Workbook {
  strings: string[];
  /** The number format of each cell style. */
  formats: string[];
  countsFrom1904: boolean;
}

/** Whether the bytes are a zip archive, as xlsx is, or Excel's older container. */
export function isWorkbook(content: string | Uint8Array): content is Uint8Array {
  const startsWith = (...magic: number[]): boolean => magic.every((byte, i) => content?.[i] === byte);
  return startsWith(0x50, 0x4b, 3, 4) || startsWith(0xd0, 0xcf, 0x11, 0xe0);
}

/** The visible sheets of an xlsx file, with the values that it stores. No formula is run, and no link followed. */
export function readWorkbook(bytes: Uint8Array, source: Source): Sheet[] {
  const part = openArchive(bytes, source);
  const root = part('xl/workbook.xml');
  if (!root)
    throw source.fatal(undefined, 'the archive is not an xlsx workbook', 'Save it as xlsx or CSV, or unpack it');
  const targets = new Map(
    childrenNamed(part('xl/_rels/workbook.xml.rels'), 'Relationship').map(({ attributes }) => [
      attributes.get('Id'),
      attributes.get('Target')?.replace(/^(?:\/xl\/)?/, 'xl/'),
    ]),
  );
  const styles = part('xl/styles.xml');
  const codes = new Map(
    grandchildren(styles, 'numFmts').map(({ attributes: a }) => [a.get('numFmtId'), a.get('formatCode')]),
  );
  const strings: string[] = [];
  part('xl/sharedStrings.xml', 'si', (item) => strings.push(richText(item)));
  const workbook: Workbook = {
    strings,
    formats: grandchildren(styles, 'cellXfs').map(({ attributes }) => {
      const id = attributes.get('numFmtId');
      return codes.get(id)?.slice(0, 255) ?? builtInFormat(Number(id));
    }),
    countsFrom1904: isSet(childrenNamed(root, 'workbookPr').at(0), 'date1904'),
  };
  const seen = new Set<string>();
  return grandchildren(root, 'sheets').flatMap(({ attributes }) => {
    const name = attributes.get('name') ?? '';
    if ((attributes.get('state') ?? 'visible') !== 'visible') {
      source.warn(undefined, `the hidden sheet ${quote(name)} is left out`);
      return [];
    }
    const path = targets.get(attributes.get('id')) ?? '';
    const rows: Row[] = [];
    let [line, hidden] = [0, 0];
    const addRow = (row: XmlElement): void => {
      line = Number(row.attributes.get('r')) || line + 1;
      const cells = readCells(row, workbook);
      if (cells.length === 0) return;
      rows.push({ line, cells });
      if (isSet(row, 'hidden')) hidden++;
    };
    const sheet = seen.has(path) ? undefined : part(path, 'row', addRow);
    seen.add(path);
    if (!sheet) throw source.fatal(undefined, `the workbook is damaged: the sheet ${quote(name)} is missing`);
    if (hidden > 0) {
      source.warn(undefined, `the sheet ${quote(name)} hides ${count(hidden, 'row')}, read like the others`);
    }
    fillMerged(rows, grandchildren(sheet, 'mergeCells'));
    return { name, rows };
  });
}

/** Parses one file of the archive. The elements named `item`, which may be very many, go to `take` one by one. */
type PartReader = (path: string, item?: string, take?: (element: XmlElement) => void) => XmlElement | undefined;

function openArchive(bytes: Uint8Array, source: Source): PartReader {
  if (bytes[0] !== 0x50) {
    throw source.fatal(
      undefined,
      'the workbook is in the older xls format, or has a password',
      'Save it as xlsx or CSV',
    );
  }
  let size = 0;
  const isNeeded = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
    if (!/^xl\/(?:_rels\/|worksheets\/|chartsheets\/)?[^/]+\.(?:xml|rels)$/.test(name)) return false;
    size += originalSize;
    if (size <= MAX_MARKUP_BYTES) return true;
    throw source.fatal(
      undefined,
      `the workbook unpacks to more than ${MAX_MARKUP_BYTES / 2 ** 20} MiB`,
      'Save it as CSV',
    );
  };
  const damaged = (): InputError => source.fatal(undefined, 'the workbook is damaged or cut short', 'Save it again');
  let parts: Map<string, Uint8Array>;
  try {
    parts = new Map(Object.entries(unzipSync(bytes, { filter: isNeeded })));
  } catch (error) {
    throw error instanceof InputError ? error : damaged();
  }
  return (path, item, take) => {
    const consume = (element: XmlElement): boolean => {
      if (element.name === item) take?.(element);
      return element.name === item;
    };
    const content = parts.get(path);
    const file = `${source.file ?? ''}[${path}]`;
    return content && readXml(decode(content, { file }), { file, keepSpaces: true, consume });
  };
}

function readCells(row: XmlElement, workbook: Workbook): Row['cells'] {
  const cells: Row['cells'] = [];
  let column = -1;
  for (const element of childrenNamed(row, 'c')) {
    column = addressOf(element.attributes.get('r'))?.column ?? column + 1;
    const cell = readCell(element, workbook);
    if (cell.text !== '' && column < MAX_COLUMNS) cells[column] = cell;
  }
  return Array.from(cells);
}

/** Cells that are merged down a column show one value on all their rows, though only the first stores it. */
function fillMerged(rows: Row[], merges: XmlElement[]): void {
  const indexOf = new Map(rows.map(({ line }, index) => [line, index]));
  for (const { attributes } of merges) {
    const [first, last] = (attributes.get('ref') ?? '').split(':').map(addressOf);
    const top = first && indexOf.get(first.line);
    if (!first || !last || top === undefined || !rows[top].cells[first.column]) continue;
    for (let i = top + 1; i < rows.length && rows[i].line <= last.line && !rows[i].cells[first.column]; i++) {
      rows[i].cells[first.column] = rows[top].cells[first.column];
    }
  }
}

function readCell(element: XmlElement, { strings, formats, countsFrom1904 }: Workbook): Cell {
  const value = childrenNamed(element, 'v').at(0)?.text.trim();
  const type = element.attributes.get('t') ?? 'n';
  if (type === 'inlineStr') return { text: richText(childrenNamed(element, 'is').at(0)) };
  if (!value) {
    const isPending = childrenNamed(element, 'f').length > 0 && (type !== 'str' || value === undefined);
    return isPending ? { text: '=', fault: 'the formula has no stored result' } : { text: '' };
  }
  if (type === 'b') return { text: String(value === '1') };
  if (type === 'e') return { text: value, fault: `the cell holds the spreadsheet error ${value}` };
  if (type === 'str' || type === 'd') return { text: cleanText(value) };
  const number = Number(value);
  if (type === 's' && strings[number] !== undefined) return { text: strings[number] };
  if (type === 's' || !Number.isFinite(number)) return { text: value, fault: 'the cell is damaged' };
  return numberCell(number, formats[Number(element.attributes.get('s') ?? 0)] ?? 'General', countsFrom1904);
}

/** The text of a string with or without styled runs. Its phonetic hints are no part of it. */
function richText(element: XmlElement | undefined): string {
  const runs = element ? [element, ...childrenNamed(element, 'r')] : [];
  return cleanText(runs.flatMap((run) => childrenNamed(run, 't').map(({ text }) => text)).join(''));
}

function cleanText(text: string): string {
  const unescaped = text.replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  return plainSpaces(unescaped).normalize().trim();
}

function addressOf(reference: string | undefined): { column: number; line: number } | undefined {
  const match = /^([A-Z]{1,3})(\d+)$/.exec(reference ?? '');
  if (!match) return undefined;
  return {
    column: [...match[1]].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1,
    line: Number(match[2]),
  };
}

function grandchildren(element: XmlElement | undefined, name: string): XmlElement[] {
  return childrenNamed(element, name).flatMap(({ children }) => children);
}

function isSet(element: XmlElement | undefined, attribute: string): boolean {
  return /^(?:1|true)$/.test(element?.attributes.get(attribute) ?? '');
}
