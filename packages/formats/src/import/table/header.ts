import { quote, refusal } from '../../input/fault.js';
import { closest, fold } from '../../input/suggest.js';
import { findUnit } from '../../units/units.js';
import type { List } from '../draft.js';
import type { Source } from '../source.js';
import { COLUMNS, type Content, HEADERS, splitHeader, vocabulary } from './columns.js';
import { type Row, textAt } from './sheet.js';

export interface Column {
  index: number;
  /** As typed. */
  header: string;
  content: Content;
  /** The header only probably means its field, as `start` does `release`. */
  isLoose: boolean;
  /** For cells that state none. */
  unit?: string;
  /** For dates that state none. */
  zone?: string;
  /** The header says that times are written as on a clock, with or without the seconds. */
  clock?: 'h:mm' | 'h:mm:ss';
}

/** What a table lists, by the columns that only one kind has. Refuses a table that could be two. */
export function kindOf(header: Row, rows: Row[]): List {
  const words = header.cells.map((cell) => splitHeader(cell?.text ?? '', HEADERS).word);
  const has = (kind: List, ...fields: string[]): boolean => {
    const meanings = vocabulary(kind);
    return words.some(
      (word) => meanings.get(word)?.isLoose === false && fields.includes(meanings.get(word)?.field ?? ''),
    );
  };
  if (has('nodes', 'x') && has('nodes', 'y') && !has('links', 'to')) return 'nodes';
  const ofFlows = Object.keys(COLUMNS.flows).filter((field) => !['id', 'from', 'to', 'rate'].includes(field));
  const isFlows = has('flows', ...ofFlows) || words.some((word) => /^flow(?:id|name)?$/.test(word));
  const isLinks = has('links', 'duplex') || words.some((word) => /^(?:capacity|link(?:id|name|speed)?)$/.test(word));
  if (isFlows !== isLinks) return isFlows ? 'flows' : 'links';
  if (!isFlows) {
    const hasEvents = rows.some(({ cells }) => cells.some((cell) => /\.(?:start|end)$/.test(cell?.text ?? '')));
    if (has('constraints', 'min', 'max') || hasEvents) return 'constraints';
    // Nothing else tells a timed or plain list of rates from one of capacities.
    if (!words.includes('rate') && !(has('links', 'capacity') && has('links', 'start'))) return 'links';
  }
  const suggestion =
    'Links need "capacity", and flows "duration" or "volume". Or say which with --format links or flows';
  throw refusal('the table could list links or flows', suggestion);
}

/** The table's columns by field. A header that is nearly a known one is a fault; any other is passed over. */
export function readHeader(header: Row, kind: List, source: Source): Map<string, Column> {
  const words = vocabulary(kind);
  const headers = header.cells.flatMap((cell, index) =>
    cell?.text ? { index, text: cell.text, ...splitHeader(cell.text, words) } : [],
  );
  const minutes = headers.find(({ text }) => fold(text) === 'durationmin');
  if (minutes && headers.some(({ word }) => words.get(word)?.field === 'maxDuration')) {
    Object.assign(minutes, { word: 'minduration', unit: undefined });
  } else if (minutes) {
    const suggestion = 'For a least duration, name it "Min Duration"';
    source.warn(header.line, `the column ${quote(minutes.text)} is read as the duration in minutes`, suggestion);
  }
  // A field's own name goes first, so that `name` beside `id`, or `start` beside `release`, is just another column.
  const isOwn = (word: string): boolean => fold(words.get(word)?.field ?? ' ') === word;
  const columns = new Map<string, Column>();
  const unknown: typeof headers = [];
  for (const entry of headers.toSorted((a, b) => Number(isOwn(b.word)) - Number(isOwn(a.word)))) {
    const { index, text, word, unit } = entry;
    const meaning = words.get(word);
    const rival = meaning && columns.get(meaning.field);
    if (!meaning || (rival && !isOwn(word) && (meaning.isLoose || meaning.field === 'id'))) unknown.push(entry);
    else if (rival) {
      source.fault(
        header.line,
        `the columns ${quote(rival.header)} and ${quote(text)} both give ${meaning.field}`,
        'Keep one',
      );
    } else {
      const column: Column = {
        index,
        header: text,
        content: COLUMNS[kind][meaning.field][0],
        isLoose: meaning.isLoose,
      };
      columns.set(meaning.field, column);
      if (unit !== undefined) source.attempt(header.line, () => setUnit(column, unit));
      if (meaning.isLoose) source.warn(header.line, `the column ${quote(text)} is read as ${meaning.field}`);
    }
  }

  const free = [...words].filter(([, { field, isLoose }]) => !columns.has(field) && !isLoose).map(([word]) => word);
  const slips = new Set<string>();
  const passed = unknown.filter(({ text, word }) => {
    const near =
      closest(word, free) ?? free.find((known) => isOwn(known) && known.length > 3 && word.startsWith(known));
    const field = words.get(near ?? '')?.field;
    if (field === undefined || field === 'id' || field === 'distance') return true;
    slips.add(field);
    source.fault(
      header.line,
      `unknown column ${quote(text)}`,
      `Did you mean ${quote(field)}? If not, rename it further`,
    );
    return false;
  });
  if (passed.length > 0) {
    const cause = `columns that are not used: ${passed
      .slice(0, 20)
      .map(({ text }) => quote(text))
      .join(', ')}`;
    source.warn(header.line, cause, `A table of ${kind} has: ${Object.keys(COLUMNS[kind]).join(', ')}`);
  }
  for (const field of kind === 'nodes' ? ['id', 'x', 'y'] : ['from', 'to']) {
    if (!columns.has(field) && !slips.has(field))
      source.fault(header.line, `the column ${quote(field)} is missing`, 'Add it');
  }
  // In the order of the fields, so that the order of the columns leaves no trace in the mission.
  const order = Object.keys(COLUMNS[kind]);
  return new Map([...columns].sort(([a], [b]) => order.indexOf(a) - order.indexOf(b)));
}

/** Takes the units from a row that holds nothing else, and says whether `row` is one. */
export function readUnitsRow(row: Row, header: Row, columns: Map<string, Column>, source: Source): boolean {
  // A header that is merged over both rows shows in both.
  const own = [...columns.values()].filter(({ index }) => row.cells[index] !== header.cells[index]);
  const cells = own.map((column) => ({
    column,
    unit: textAt(row, column.index).replace(/^[([]|[)\]]$/g, ''),
  }));
  const stated = cells.filter(({ unit }) => unit !== '' && unit !== '-');
  const isUnits = stated.every(({ column, unit }) => column.content !== 'name' && /^(?:\D+|(?:UTC|GMT).*)$/.test(unit));
  if (stated.length === 0 || !isUnits) return false;
  for (const { column, unit } of stated) source.attempt(row.line, () => setUnit(column, unit));
  return true;
}

function setUnit(column: Column, symbol: string): void {
  const { content, header } = column;
  if (content === 'name' || content === 'flag' || content === 'fec') return;
  if (content === 'number' && /^(?:°|deg|degrees|points|count|[NE])$/i.test(symbol)) return;
  if (content === 'moment' && /^(?:ISO(?:[ -]?8601)?|yyyy-mm-dd(?:[ T]hh:mm(?::ss)?)?)$/i.test(symbol)) return;
  const clock = content === 'time' || content === 'moment' ? /^hh?:mm(:ss)?$/i.exec(symbol) : null;
  if (clock) column.clock = clock[1] ? 'h:mm:ss' : 'h:mm';
  else if (content === 'loss' && /^fraction$/i.test(symbol)) column.unit = '';
  else if (content === 'moment' && /^(?:Z|UTC.*|GMT.*|[+-]\d.*)$/i.test(symbol))
    column.zone = symbol.replace(/^UTCG$/i, 'UTC');
  else if (content === 'distance') column.unit = symbol;
  else if (findUnit(symbol)?.dimension === (content === 'moment' ? 'time' : content)) column.unit = symbol;
  else {
    const advice = content === 'moment' ? 'a unit of time, or a zone such as UTC+1' : `a unit of ${content}`;
    throw refusal(
      `${quote(symbol)} is no unit for the column ${quote(header)}`,
      content === 'number' ? 'Remove it' : `Use ${advice}`,
    );
  }
}
