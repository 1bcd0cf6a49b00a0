import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { isScheduling } from '@amundsen/formats';
import { InputError, type Mission, readMission, readScheduling, type SchedulingModel } from 'amundsen';
import type { Measurement, Settings } from '../suite.js';
import { runNode } from './process.js';
import { verifyPlan, verifySchedule } from './verify.js';

export const AMUNDSEN = fileURLToPath(new URL('bin/amundsen.js', import.meta.resolve('@amundsen/cli/package.json')));

/** A process that is this long over its limit hangs. */
const GRACE_SECONDS = 60;

export type Input = { mission: Mission } | { model: SchedulingModel };

function readInput(file: string): Input {
  const bytes = readFileSync(file);
  return isScheduling(bytes, { file })
    ? { model: readScheduling(bytes, { file }) }
    : { mission: readMission(bytes, { file }) };
}

/** Runs a program that prints a plan or a schedule for `file` as JSON, and checks that answer off the clock. */
export async function measureFile(
  file: string,
  timeLimit: number,
  argsFor: (input: Input) => string[],
): Promise<Measurement> {
  try {
    const input = readInput(file);
    const { usage, stdout, fault } = await runNode(argsFor(input), [0, 1, 3], timeLimit + GRACE_SECONDS);
    if (fault) return { status: 'failed', fault, ...usage };
    const answer = JSON.parse(stdout);
    return {
      ...('model' in input ? verifySchedule(input.model, answer) : verifyPlan(input.mission, answer)),
      ...usage,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { status: 'failed', fault: error.message.split('\n')[0], seconds: 0 };
  }
}

export function measureAmundsen(
  file: string,
  timeLimit: number,
  { threads, engine, seed }: Settings,
): Promise<Measurement> {
  const flags = Object.entries({ 'time-limit': timeLimit, threads, engine, seed }).map(
    ([name, value]) => `--${name}=${value}`,
  );
  return measureFile(file, timeLimit, (input) => [
    AMUNDSEN,
    'model' in input ? 'solve' : 'plan',
    '--json',
    ...flags,
    '--',
    file,
  ]);
}
