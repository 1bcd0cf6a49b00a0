import { plan, readMission } from 'amundsen';
import { exitCodeOf } from '../exit.js';
import type { SearchFlags } from '../flags.js';
import { load } from '../io/input.js';
import { OutputFile } from '../io/output.js';
import { print, screen, warn } from '../io/terminal.js';
import { withSearch } from '../search.js';
import { jsonOf } from '../views/json.js';
import { planText } from '../views/plan.js';

interface PlanFlags extends SearchFlags {
  json?: boolean;
  output?: string;
}

export async function planCommand(path: string, flags: PlanFlags): Promise<void> {
  const output = flags.output === undefined ? undefined : new OutputFile(flags.output, [path]);
  const mission = await load(path, readMission);
  const result = await withSearch(flags, (options) => plan(mission, options));
  if (output?.holdsData && result.objective === null) warn(`there is no plan, so ${output.path} is left as it was`);
  else output?.write(`${jsonOf(result)}\n`);
  process.exitCode = exitCodeOf(result.status);
  if (!output?.isStandardOutput) print(flags.json ? jsonOf(result) : planText(mission, result, screen()));
}
