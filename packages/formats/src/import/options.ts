import { InputError, quote, refusal } from '../input/fault.js';
import type { ReadOptions } from '../input/options.js';
import { didYouMean } from '../input/suggest.js';
import { type Instant, parseInstant } from '../units/instant.js';
import { parseRate } from '../units/quantity.js';
import { parseFiniteTime } from '../units/time.js';
import { findUnit } from '../units/units.js';

/** The names of the formats. The last four are tables, in CSV, TSV or xlsx. */
export const IMPORT_FORMATS = [
  'mission',
  'sndlib',
  'graphml',
  'gml',
  'node-link',
  'ion',
  'dtnsim',
  'pycgr',
  'hdtn',
  'asabr',
  'links',
  'flows',
  'constraints',
  'nodes',
] as const;

export type ImportFormat = (typeof IMPORT_FORMATS)[number];

export interface ImportFile {
  /** The name that faults give the file. */
  name?: string;
  content: string | Uint8Array;
  /** Default: told by the content. */
  format?: ImportFormat;
}

/** Faults name each option by its flag: `--rate-unit` is `rateUnit`. */
export interface ImportOptions extends Omit<ReadOptions, 'file'> {
  /** The capacity of links that state none. */
  capacity?: string | number;
  /** The unit of rates in a topology or contact plan that states none, such as `Mbps`. */
  rateUnit?: string;
  /** The instant of time 0, from which dates are counted. */
  epoch?: string | Date;
  horizon?: string | number;
  /** Gives links without a delay that of light in fibre over their length. */
  delayFromDistance?: boolean;
  /** Turns a topology's demands into optional flows of this duration. */
  demands?: string | number;
  /** Makes the links of a table duplex unless their row says otherwise, and a topology's that have no way back. */
  duplex?: boolean;
  /** The decimal mark of tables, which settles `1,500` and `1.500`. */
  decimal?: 'point' | 'comma';
  /** Accepts flows without a network, or a network without flows: a part to be completed later. */
  partial?: boolean;
}

/** What an option is for, where a user could expect it to change other files too. */
const SCOPES = {
  rateUnit: ['--rate-unit', 'It is for topologies and contact plans whose format has no unit'],
  demands: ['--demands', 'It is for topologies'],
  duplex: ['--duplex', 'It is for topologies and tables of links'],
  delayFromDistance: ['--delay-from-distance', 'It is for topologies and tables of links'],
} as const;

export type ScopedOption = keyof typeof SCOPES;

/** The options, in bare numbers. */
export interface Settings extends ImportOptions {
  capacity?: number;
  demands?: number;
  /** Bit/s in one `rateUnit`. */
  rateSize?: number;
  /** From the option or, once that is read, from a file. */
  start?: Instant;
  /** The options that only some files heed, until one has. */
  unheeded: Set<ScopedOption>;
}

export function settingsOf(options: ImportOptions): Settings {
  if (options.decimal !== undefined) readFlag('--decimal', options.decimal, (word) => oneOf(word, ['point', 'comma']));
  return {
    ...options,
    capacity: readFlag('--capacity', options.capacity, (rate) => positive(parseRate(rate))),
    demands: readFlag('--demands', options.demands, (time) => positive(parseFiniteTime(time))),
    rateSize: readFlag('--rate-unit', options.rateUnit, rateSize),
    start: readFlag('--epoch', options.epoch, parseInstant),
    unheeded: new Set((Object.keys(SCOPES) as ScopedOption[]).filter((option) => options[option])),
  };
}

export function warnOfUnheeded({ unheeded, onWarning }: Settings): void {
  for (const [field, suggestion] of [...unheeded].map((option) => SCOPES[option])) {
    onWarning?.({ field, cause: 'it changes none of these files', suggestion });
  }
}

export function checkFormat(format: string | undefined): void {
  readFlag('--format', format, (word) => {
    if (!/^(?:csv|tsv|xlsx|table)$/i.test(word)) return oneOf(word, IMPORT_FORMATS);
    throw refusal('a table goes by what it lists', 'Use links, flows, constraints or nodes, or leave the flag out');
  });
}

function readFlag<T, Result>(flag: string, value: T | undefined, read: (value: T) => Result): Result | undefined {
  try {
    return value === undefined ? undefined : read(value);
  } catch (error) {
    throw error instanceof InputError ? new InputError([{ ...error.faults[0], field: flag }]) : error;
  }
}

function oneOf(word: string, words: readonly string[]): void {
  if (!words.includes(word)) throw refusal(`${quote(word)} is not a choice here`, didYouMean(String(word), words));
}

function positive(value: number): number {
  if (value <= 0) throw refusal('it must be above zero');
  return value;
}

function rateSize(symbol: string): number {
  const unit = findUnit(symbol);
  if (unit?.dimension !== 'rate') throw refusal(`${quote(symbol)} is no unit of rate`, 'Use one such as Mbps or B/s');
  return unit.size;
}
