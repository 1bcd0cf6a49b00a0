import { strToU8, zipSync } from 'fflate';
import { formatFault, InputError, importMission } from '../src/index.js';

/** The faults that `read` throws. Any other outcome fails the test. */
export function faultsOf(read) {
  try {
    read();
  } catch (error) {
    if (error instanceof InputError) return error.faults;
    throw error;
  }
  throw new Error('expected an InputError');
}

export const messageOf = (read) => new InputError(faultsOf(read)).message;

/** Imports files given as `{ name: content }`, and collects the warnings. */
export function imported(files, options = {}) {
  const warnings = [];
  const mission = importMission(
    Object.entries(files).map(([name, content]) => ({ name, content, format: options.format })),
    { partial: true, onWarning: (warning) => warnings.push(formatFault(warning)), ...options },
  );
  return { ...mission, warnings: warnings.join('\n') };
}

export const importFaults = (files, options = {}) => messageOf(() => imported(files, options));

const FORMATS = ['General', 'yyyy\\-mm\\-dd\\ hh:mm', '[h]:mm:ss', '0.0%', '000', '0.00', '0.0 "Mbps"', '#,##0.000'];

/** An xlsx file. A cell is a text, a number, `[number, format]`, or `{ xml }` for the inside of its element. */
export function workbook(sheets, { properties = '', after = '' } = {}) {
  const strings = [];
  const cell = (value, address) => {
    if (value === null) return '';
    if (typeof value === 'string') return `<c r="${address}" t="s"><v>${strings.push(value) - 1}</v></c>`;
    if (value.xml) return `<c r="${address}" t="${value.type ?? 'n'}">${value.xml}</c>`;
    const [number, format = 'General'] = [value].flat();
    return `<c r="${address}" s="${FORMATS.indexOf(format)}"><v>${number}</v></c>`;
  };
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((value, j) => cell(value, 'ABCDEFGHIJKL'[j] + (i + 1))).join('')}</row>`;
  const names = Object.keys(sheets);
  const each = (items, write) => items.map(write).join('');
  const parts = {
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/s${i}.xml`,
        `<worksheet><sheetData>${each(sheets[name], row)}</sheetData>${after}</worksheet>`,
      ]),
    ),
    'xl/workbook.xml': `<workbook xmlns:r="r"><workbookPr ${properties}/><sheets>${each(names, (name, i) => `<sheet name="${name}" r:id="r${i}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(names, (_, i) => `<Relationship Id="r${i}" Target="worksheets/s${i}.xml"/>`)}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${each(strings, (text) => `<si><t>${text}</t></si>`)}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${each(FORMATS, (code, i) => `<numFmt numFmtId="${164 + i}" formatCode='${code}'/>`)}</numFmts><cellXfs>${each(FORMATS, (_, i) => `<xf numFmtId="${164 + i}"/>`)}</cellXfs></styleSheet>`,
  };
  const files = Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]);
  return zipSync(Object.fromEntries(files), { level: 0, mtime: '2027-01-01' });
}
