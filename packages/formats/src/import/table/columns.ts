import { fold } from '../../input/suggest.js';
import { narrow } from '../../units/number.js';
import type { Dimension } from '../../units/units.js';
import { LISTS, type List } from '../draft.js';
import { firstText, type Row } from './sheet.js';

/** What a column holds. A `moment` is a time that may be written as a date. */
export type Content = Dimension | 'moment' | 'name' | 'flag' | 'number' | 'distance' | 'fec';

/** A field's content, the other headers that surely mean it, and those that probably do, which draw a warning. */
type Spec = readonly [content: Content, aliases?: string, loose?: string];

const FROM = 'source src origin fromnode sourcenode sender';
const TO = 'target destination dest dst sink tonode targetnode destinationnode receiver';

export const COLUMNS: Record<List, Record<string, Spec>> = {
  links: {
    id: ['name', 'link linkid linkname name'],
    from: ['name', `${FROM} nodea node1 aend sitea`],
    to: ['name', `${TO} nodeb node2 bend zend siteb`],
    capacity: ['rate', 'bandwidth speed linkspeed rate datarate bitrate'],
    loss: ['loss', 'packetloss lossrate'],
    delay: ['time', 'latency owlt'],
    duplex: ['flag', 'bidirectional'],
    start: ['moment', 'starttime availablefrom aos'],
    end: ['moment', 'endtime stop stoptime availableuntil los'],
    distance: ['distance', 'dist length'],
  },
  flows: {
    id: ['name', 'flow flowid flowname name'],
    from: ['name', FROM],
    to: ['name', TO],
    rate: ['rate', 'bandwidth throughput datarate bitrate minrate'],
    duration: ['time'],
    minDuration: ['time', 'minimumduration'],
    maxDuration: ['time', 'durationmax maximumduration'],
    volume: ['volume', 'size datavolume'],
    release: ['moment', 'releasetime earliest earlieststart notbefore', 'start starttime'],
    deadline: ['moment', 'due duedate duetime latestend latestfinish', 'end endtime stop stoptime finish'],
    maxLoss: ['loss', 'maximumloss lossmax losslimit maxpacketloss', 'loss packetloss'],
    maxDelay: ['time', 'maximumdelay delaymax delaylimit latencymax latencylimit maxlatency', 'delay latency'],
    maxHops: ['number', 'maximumhops hopsmax hoplimit', 'hops'],
    pinned: ['flag'],
    optional: ['flag'],
    utility: ['number'],
    fec: ['fec'],
  },
  constraints: {
    id: ['name', 'constraint constraintid name'],
    from: ['name', 'fromevent source'],
    to: ['name', 'toevent target'],
    min: ['moment', 'minimum mingap minlag'],
    max: ['moment', 'maximum maxgap maxlag'],
  },
  nodes: {
    id: ['name', 'node nodeid name site'],
    x: ['number', 'longitude lon lng long'],
    y: ['number', 'latitude lat'],
  },
};

/** How many rows may stand above the header. */
export const HEADER_SEARCH = 50;

/** Every header of one kind of table, folded, with the field that it names. */
export function vocabulary(kind: List): Map<string, { field: string; isLoose: boolean }> {
  const words = new Map<string, { field: string; isLoose: boolean }>();
  for (const [field, [, aliases, loose]] of Object.entries(COLUMNS[kind])) {
    for (const word of [fold(field), ...(aliases?.split(' ') ?? [])]) words.set(word, { field, isLoose: false });
    for (const word of loose?.split(' ') ?? []) words.set(word, { field, isLoose: true });
  }
  return words;
}

/** The headers of all kinds of table, folded. */
export const HEADERS: ReadonlyMap<string, { field: string }> = new Map(LISTS.flatMap((kind) => [...vocabulary(kind)]));

/** What may follow a header without brackets: the shape of a unit or a zone. Whether it is one is decided later. */
const SUFFIX =
  /^(?:%|pct|percent|utc.*|gmt.*|km|[muµn]?s|secs?|seconds|millis\w*|mins?|minutes|h|hrs?|hours|d|days|(?:[kmgt]i?)?(?:b|bits?|bytes?)(?:ps|[/_]s)?)$/i;

/** Splits `Rate (Gbps)`, `rate_gbps`, `rateGbps` or `Rate in Gbps` into a folded word and a unit. */
export function splitHeader(header: string, known: { has(word: string): boolean }): { word: string; unit?: string } {
  const text = narrow(header.slice(0, 100))
    .replace(/\s+/g, ' ')
    .replace(/^# ?| ?[:*?]$/g, '');
  const wordOf = (typed: string): string => fold(typed).replaceAll('.', '');
  const bracketed = /^([^([]+)[([](?:in )?([^)\]]*)[)\]]$/.exec(text);
  if (bracketed)
    return {
      word: wordOf(bracketed[1]).replace(/^durationmin$/, 'minduration'),
      unit: bracketed[2].trim() || undefined,
    };
  if (known.has(wordOf(text))) return { word: wordOf(text) };
  for (const { index, 0: gap } of text.matchAll(/[ _]in[ _]|[ _,/-]+|(?<=[a-z])(?=[A-Z%])/g)) {
    const [word, unit] = [wordOf(text.slice(0, index)), text.slice(index + gap.length)];
    if (known.has(word) && SUFFIX.test(unit)) return { word, unit: unit.replace('_', '/') };
  }
  return { word: wordOf(text) };
}

/** The header is the first row that names the most known columns, and at least two. */
export function findHeader(rows: Row[]): { index: number; known: number } | undefined {
  let best: { index: number; known: number } | undefined;
  rows.slice(0, HEADER_SEARCH).forEach((row, index) => {
    const known = knownWords(row).length;
    // A header may stand behind a #, but so may a comment that describes the columns.
    const followsComment = best && firstText(rows[best.index]).startsWith('#') && !firstText(row).startsWith('#');
    if (known > (best?.known ?? 1) || (followsComment && isHeader(row))) best = { index, known };
  });
  return best;
}

/** Whether a row is surely a header. Data can hold known words too, such as nodes named `source` and `sink`. */
export function isHeader(row: Row): boolean {
  if (row.cells.some((cell) => /^\d/.test(cell?.text ?? ''))) return false;
  const words = knownWords(row);
  return (words.includes('from') && words.includes('to')) || (words.length > 2 && !namesAlone(words));
}

/** Whether a header has neither both ends nor any value, and so heads no table of a mission. */
export function namesOnly(row: Row): boolean {
  const words = knownWords(row);
  return namesAlone(words) && !['from', 'to'].every((end) => words.some((word) => HEADERS.get(word)?.field === end));
}

function namesAlone(words: string[]): boolean {
  return words.every((word) => ['id', 'from', 'to'].includes(HEADERS.get(word)?.field ?? ''));
}

function knownWords({ cells }: Row): string[] {
  const words = new Set(cells.flatMap((cell) => (cell ? splitHeader(cell.text, HEADERS).word : [])));
  return [...words].filter((word) => HEADERS.has(word));
}
