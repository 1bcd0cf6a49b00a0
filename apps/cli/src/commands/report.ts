import { basename } from 'node:path';
import { missionReport, reportHtml } from '@amundsen/viewer';
import { readPlan } from 'amundsen';
import { EXIT, UsageError } from '../exit.js';
import type { ImportFlags } from '../flags.js';
import { load, loadMission } from '../io/input.js';
import { OutputFile } from '../io/output.js';
import { warn } from '../io/terminal.js';

export async function reportCommand(paths: string[], flags: ImportFlags & { output: string }): Promise<void> {
  if (paths.length < 2) throw new UsageError('report needs a mission, and then a plan');
  const output = new OutputFile(flags.output, paths);
  const mission = await loadMission(paths.slice(0, -1), flags);
  const report = missionReport(mission, await load(paths[paths.length - 1], readPlan));
  output.write(reportHtml(report, paths[0] === '-' ? 'Plan' : basename(paths[0])));
  if (report.faults.length === 0) return;
  warn(`the plan fails its check, and the page says so: ${report.faults[0]}`);
  process.exitCode = EXIT.refuted;
}
