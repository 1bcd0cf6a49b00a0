import { basename } from 'node:path';
import { isScheduling, readSolution, type StoredSolution } from '@amundsen/formats';
import { missionReport, modelReport, type Report, reportHtml } from '@amundsen/viewer';
import { type Plan, readModel, readPlan, readScheduling } from 'amundsen';
import { EXIT, UsageError } from '../exit.js';
import type { ImportFlags } from '../flags.js';
import { load, loadMission } from '../io/input.js';
import { OutputFile } from '../io/output.js';
import { warn } from '../io/terminal.js';

export async function reportCommand(paths: string[], flags: ImportFlags & { output: string }): Promise<void> {
  if (paths.length < 2) throw new UsageError('report needs a mission, and then a plan');
  const output = new OutputFile(flags.output, paths);
  const inputs = paths.slice(0, -1);
  // The answer tells what kind of problem the other files hold.
  const answer = await load(paths[inputs.length], (bytes, options): { solution: StoredSolution } | { plan: Plan } => {
    const solution = readSolution(bytes, options);
    return solution ? { solution } : { plan: readPlan(bytes, options) };
  });
  const report =
    'plan' in answer
      ? missionReport(await loadMission(inputs, flags), answer.plan)
      : await ofModel(inputs, answer.solution);
  output.write(reportHtml(report, paths[0] === '-' ? 'Plan' : basename(paths[0])));
  if (report.faults.length === 0) return;
  warn(`the plan fails its check, and the page says so: ${report.faults[0]}`);
  process.exitCode = EXIT.refuted;
}

async function ofModel(paths: string[], solution: StoredSolution): Promise<Report> {
  if (paths.length > 1) throw new UsageError('a solution belongs to one model file');
  const model = await load(paths[0], (bytes, options) =>
    isScheduling(bytes, options) ? readScheduling(bytes, options) : readModel(bytes, options),
  );
  return modelReport(model, solution);
}
