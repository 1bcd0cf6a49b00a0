import { parseTime } from '@amundsen/formats';
import type { EngineName } from 'amundsen';
import { type Command, InvalidArgumentError, Option } from 'commander';

const MOST_THREADS = 256;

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
    .option('--seed <n>', 'of the random choices', wholeNumber(0, Number.MAX_SAFE_INTEGER), 1)
    .option('--threads <n>', "how many search at once (default: the machine's cores)", wholeNumber(1, MOST_THREADS))
    .addOption(new Option('--engine <name>', 'how to search').choices(engines).default('auto'));
}

/** Makes a reader's complaint a usage error that names the flag. */
export function flagValue<Value>(parse: (text: string) => Value): (text: string) => Value {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw new InvalidArgumentError((error as Error).message);
    }
  };
}

function timeLimit(text: string): number {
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
