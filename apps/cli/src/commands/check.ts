import { check, readMission, readPlan } from 'amundsen';
import { EXIT } from '../exit.js';
import { load } from '../io/input.js';
import { print, printable } from '../io/terminal.js';
import { jsonOf } from '../views/json.js';

const MOST_FAULTS = 50;

export async function checkCommand(missionPath: string, planPath: string, flags: { json?: boolean }): Promise<void> {
  const result = check(await load(missionPath, readMission), await load(planPath, readPlan));
  const { valid, faults } = result;
  process.exitCode = valid ? EXIT.ok : EXIT.refuted;
  if (flags.json) return print(jsonOf(result));
  if (valid)
    return print('valid: the plan meets the mission, and so does every schedule that its control network allows.');
  print(`invalid: ${faults.length} ${faults.length === 1 ? 'fault' : 'faults'}`);
  for (const { message } of faults.slice(0, MOST_FAULTS)) print(`  ${printable(message)}`);
  if (faults.length > MOST_FAULTS) print(`  and ${faults.length - MOST_FAULTS} more, which --json lists.`);
}
