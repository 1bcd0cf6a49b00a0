import { writePlanCsv } from '@amundsen/formats';
import { type Mission, type Plan, plan, readPlan, replan } from 'amundsen';
import { exitCodeOf, UsageError } from '../exit.js';
import type { ImportFlags, SearchFlags } from '../flags.js';
import { load, loadMission } from '../io/input.js';
import { OutputFile } from '../io/output.js';
import { print, screen, warn } from '../io/terminal.js';
import { withSearch } from '../search.js';
import { jsonOf } from '../views/json.js';
import { planText } from '../views/plan.js';

interface PlanFlags extends SearchFlags, ImportFlags {
  json?: boolean;
  csv?: boolean;
  output?: string;
  from?: string;
  now?: number;
}

export async function planCommand(paths: string[], flags: PlanFlags): Promise<void> {
  const { from, now } = flags;
  if (from === undefined && now !== undefined)
    throw new UsageError('--now needs --from, the plan that has run until then');
  if (from !== undefined && flags.engine !== 'auto') throw new UsageError('--from replans with the engine auto alone');
  const output = flags.output === undefined ? undefined : new OutputFile(flags.output, paths);
  const mission = await loadMission(paths, flags);
  const old = from === undefined ? undefined : await load(from, readPlan);
  const result = await withSearch(flags, (options) =>
    old ? replan(mission, old, { ...options, now }) : plan(mission, options),
  );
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
