import { createInterface } from 'node:readline';
import { formatTime } from '@amundsen/formats';
import { type Execution, execute, type Notice, readPlan, realClock } from 'amundsen';
import { EXIT, UsageError } from '../exit.js';
import type { ImportFlags } from '../flags.js';
import { load, loadMission } from '../io/input.js';
import { OutputFile } from '../io/output.js';
import { print, printable, warn } from '../io/terminal.js';
import { jsonOf } from '../views/json.js';

interface ExecuteFlags extends ImportFlags {
  clock: 'simulated' | 'real';
  speed?: number;
  now: number;
  timeLimit: number;
  seed: number;
  output?: string;
}

const MOST_CHANGES = 10;

export async function executeCommand(paths: string[], flags: ExecuteFlags): Promise<void> {
  const { now, speed, timeLimit, seed } = flags;
  if (paths.length < 2) throw new UsageError('execute needs a mission, and then a plan');
  const real = flags.clock === 'real';
  if (!real && speed !== undefined) throw new UsageError('--speed is for the real clock');
  if (flags.output === '-') throw new UsageError('standard output takes the changes, so -o needs a file');
  const output = flags.output === undefined ? undefined : new OutputFile(flags.output, paths);
  const mission = await loadMission(paths.slice(0, -1), flags);
  const plan = await load(paths[paths.length - 1], readPlan);

  const controller = new AbortController();
  process.once('SIGINT', () => controller.abort()).once('SIGTERM', () => controller.abort());
  // A simulated clock waits for the end of its input, which nobody at a terminal expects.
  const listening = !paths.includes('-') && (real || !process.stdin.isTTY);
  const lineNumbers: number[] = [];
  try {
    const execution = await execute(mission, plan, {
      clock: real ? realClock({ now, speed }) : undefined,
      now,
      timeLimit,
      seed,
      signal: controller.signal,
      observations: listening ? linesOfInput(lineNumbers) : [],
      onChange: (change) => print(JSON.stringify(change)),
      onNotice: (notice) => report(notice, lineNumbers[notice.observation - 1]),
    });
    output?.write(`${jsonOf(execution)}\n`);
    summarise(execution);
    process.exitCode = execution.finished ? EXIT.ok : EXIT.interrupted;
  } finally {
    if (listening) process.stdin.destroy();
  }
}

/** The lines that are not blank. It adds the number of each to `numbers`. */
async function* linesOfInput(numbers: number[]): AsyncGenerator<string> {
  let number = 0;
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    number++;
    if (line.trim() === '') continue;
    numbers.push(number);
    yield line.trim();
  }
}

function report({ time, type, message, changes }: Notice, line: number): void {
  if (type === 'refused') {
    for (const cause of message.split('\n')) warn(`standard input:${line}: observation ignored: ${cause}`);
    return;
  }
  const count = changes.length === 1 ? '1 flow changes' : `${changes.length || 'no'} flows change`;
  const outcome = type === 'absorbed' ? 'Absorbed' : 'Replanned';
  const lines = changes.slice(0, MOST_CHANGES).map(({ flow, change, message }) => `  ${flow} ${change}: ${message}`);
  if (changes.length > MOST_CHANGES) lines.push(`  and ${changes.length - MOST_CHANGES} more`);
  console.error([`${formatTime(time)}: ${message} ${outcome}: ${count}.`, ...lines].map(printable).join('\n'));
}

function summarise({ finished, lost }: Execution): void {
  for (const { id, reason } of lost) warn(`${id} was lost. ${reason}`);
  if (!finished) warn('the run was interrupted, and the flows that are running have not been stopped');
}
