import { IMPORT_FORMATS, type ImportOptions, parseTime } from '@amundsen/formats';
import type { EngineName } from 'amundsen';
import { type Command, InvalidArgumentError, Option } from 'commander';

const MOST_THREADS = 256;
const LAST_INSTANT = 1e9;

export interface SearchFlags {
  timeLimit: number;
  seed: number;
  threads?: number;
  engine: EngineName;
}

/** The flags of every command that searches. */
export function searchFlags(command: Command): Command {
  const engines: EngineName[] = ['auto', 'learning', 'cdito', 'ito'];
  return command
    .option('--time-limit <time>', 'for the whole process, such as 500ms, 2min or inf', timeLimit, 20)
    .option('--seed <n>', 'of the random choices', seed, 1)
    .option('--threads <n>', "how many search at once (default: the machine's cores)", wholeNumber(1, MOST_THREADS))
    .addOption(new Option('--engine <name>', 'how to search').choices(engines).default('auto'));
}

export interface ImportFlags extends Omit<ImportOptions, 'onWarning' | 'partial'> {
  /** Each `NAME` or `FILE=NAME`. */
  format?: string[];
}

/** The flags of every command that makes a mission of several files. */
export function importFlags(command: Command): Command {
  const options = [
    new Option('--capacity <rate>', 'of links that state none, such as 10Gbps'),
    new Option('--rate-unit <unit>', 'of a topology or contact plan that states none, such as Mbps or B/s'),
    new Option('--epoch <instant>', 'of time 0, such as 2027-03-04T12:00:00Z'),
    new Option('--horizon <time>', 'by which every flow ends'),
    new Option('--demands <duration>', "turn a topology's demands into optional flows of this duration"),
    new Option('--delay-from-distance', 'give links the delay of light in fibre'),
    new Option('--duplex', 'make the links of a table or a directed topology run both ways'),
    new Option('--decimal <mark>', 'of tables, which settles 1,500 and 1.500').choices(['point', 'comma']),
    new Option('--encoding <code-page>', 'of files that are not Unicode, such as windows-1251'),
    new Option(
      '--format <[file=]name>',
      `of all files or of one (default: by content): ${IMPORT_FORMATS.join(', ')}`,
    ).argParser((format, earlier: string[] = []) => [...earlier, format]),
  ];
  for (const option of options) command.addOption(option.helpGroup('Reading topologies, contact plans and tables:'));
  return command;
}

/** Makes a reader's complaint a usage error that names the flag. */
function flagValue<Value>(parse: (text: string) => Value): (text: string) => Value {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw new InvalidArgumentError((error as Error).message);
    }
  };
}

/** A time of the mission. */
export function instant(text: string): number {
  const seconds = flagValue(parseTime)(text);
  if (!(seconds >= 0 && seconds <= LAST_INSTANT)) throw new InvalidArgumentError('It must be from 0 to 1e9 s.');
  return seconds;
}

export function factor(text: string): number {
  if (!(Number(text) > 0 && Number(text) < Infinity)) throw new InvalidArgumentError('It must be a number above 0.');
  return Number(text);
}

export function seed(text: string): number {
  return wholeNumber(0, Number.MAX_SAFE_INTEGER)(text);
}

export function timeLimit(text: string): number {
  const seconds = flagValue(parseTime)(text);
  if (!(seconds > 0)) throw new InvalidArgumentError('It must be more than 0.');
  return seconds;
}

function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}
