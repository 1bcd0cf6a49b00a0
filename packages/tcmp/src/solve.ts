import { type ModelOptions, solveModel } from '@amundsen/episodic';
import { checkControlPlan } from './check.js';
import type { Tcmp, TcmpResult } from './model.js';
import { compile } from './plan-compiler.js';
import { configurationsOf } from './solution-compiler.js';

/** Finds a control plan for a TCMP, and checks it. Throws a `ModelError` if the TCMP has faults. */
export async function solveTcmp(tcmp: Tcmp, options: ModelOptions = {}): Promise<TcmpResult> {
  const since = options.since ?? performance.now();
  const compilation = compile(tcmp);
  const result = await solveModel(compilation.model, { ...options, since });
  if (result.objective === null) return result;
  const { stats, ...solution } = result;
  const plan = { ...solution, configurations: configurationsOf(compilation, solution), stats };
  const [fault] = checkControlPlan(tcmp, plan);
  if (fault) throw new Error(`The control plan failed its check: ${fault}.`);
  return plan;
}
