import { writePlanCsv } from '@amundsen/formats';
import { type Mission, type Plan, plan } from 'amundsen';
import { exitCodeOf } from '../exit.js';
import type { ImportFlags, SearchFlags } from '../flags.js';
import { loadMission } from '../io/input.js';
import { OutputFile } from '../io/output.js';
import { print, screen, warn } from '../io/terminal.js';
import { withSearch } from '../search.js';
import { jsonOf } from '../views/json.js';
import { planText } from '../views/plan.js';

interface PlanFlags extends SearchFlags, ImportFlags {
  json?: boolean;
  csv?: boolean;
  output?: string;
}

export async function planCommand(paths: string[], flags: PlanFlags): Promise<void> {
  const output = flags.output === undefined ? undefined : new OutputFile(flags.output, paths);
  const mission = await loadMission(paths, flags);
  const result = await withSearch(flags, (options) => plan(mission, options));
  if (output?.holdsData && result.objective === null) warn(`there is no plan, so ${output.path} is left as it was`);
  else if (output) {
    const asCsv = output.isStandardOutput ? flags.csv : /\.csv$/i.test(output.path);
    output.write(asCsv ? writePlanCsv(result, mission) : `${jsonOf(result)}\n`);
  }
  process.exitCode = exitCodeOf(result.status);
  if (output?.isStandardOutput) return;
  if (flags.csv) printCsv(mission, result);
  else print(flags.json ? jsonOf(result) : planText(mission, result, screen()));
}

/** Rows hold segments alone, so what they leave out is said beside them. */
function printCsv(mission: Mission, result: Plan): void {
  process.stdout.write(writePlanCsv(result, mission));
  if (result.objective === null)
    warn(`there is no plan: ${result.conflict?.message ?? 'none was found within the limit'}`);
  else if (result.dropped.length > 0)
    warn(`the rows leave out the dropped flows, of which there are ${result.dropped.length}`);
}
