import { check, readPlan } from 'amundsen';
import { EXIT, UsageError } from '../exit.js';
import type { ImportFlags } from '../flags.js';
import { load, loadMission } from '../io/input.js';
import { print, printable } from '../io/terminal.js';
import { jsonOf } from '../views/json.js';

const MOST_FAULTS = 50;

export async function checkCommand(paths: string[], flags: ImportFlags & { json?: boolean }): Promise<void> {
  if (paths.length < 2) throw new UsageError('check needs a mission, and then a plan');
  const mission = await loadMission(paths.slice(0, -1), flags);
  const result = check(mission, await load(paths[paths.length - 1], readPlan));
  const { valid, faults } = result;
  process.exitCode = valid ? EXIT.ok : EXIT.refuted;
  if (flags.json) return print(jsonOf(result));
  if (valid)
    return print('valid: the plan meets the mission, and so does every schedule that its control network allows.');
  print(`invalid: ${faults.length} ${faults.length === 1 ? 'fault' : 'faults'}`);
  for (const { message } of faults.slice(0, MOST_FAULTS)) print(`  ${printable(message)}`);
  if (faults.length > MOST_FAULTS) print(`  and ${faults.length - MOST_FAULTS} more, which --json lists.`);
}
