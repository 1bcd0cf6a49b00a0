import { type EpisodicModel, ModelError, type ModelResult, type SchedulingModel, solveModel } from '@amundsen/episodic';
import { InputError, toModel } from '@amundsen/formats';
import { solveTcmp, type Tcmp, type TcmpResult } from '@amundsen/tcmp';
import { type SearchOptions, singleThreaded } from './options.js';
import { type SchedulingResult, schedule } from './schedule.js';

/**
 * Solves a job shop or a project or, on one thread, a TCMP or an Episodic CSP. Every solution is checked before it
 * is returned. A model without one gives the status `infeasible`; a faulty one rejects with an `InputError`.
 */
export function solve(input: SchedulingModel, options?: SearchOptions): Promise<SchedulingResult>;
export function solve(input: Tcmp, options?: SearchOptions): Promise<TcmpResult>;
export function solve(input: Tcmp | EpisodicModel, options?: SearchOptions): Promise<ModelResult>;
export async function solve(
  input: SchedulingModel | Tcmp | EpisodicModel,
  options: SearchOptions = {},
): Promise<SchedulingResult | ModelResult> {
  const timed = { ...options, since: options.since ?? performance.now() };
  if (hasActivities(input)) return schedule(input, timed);
  const settings = singleThreaded(timed);
  const model = toModel(input);
  try {
    return await ('goals' in model ? solveTcmp(model, settings) : solveModel(model, settings));
  } catch (error) {
    // Numbers beyond the solver's reach show only once it meets them.
    if (!(error instanceof ModelError)) throw error;
    throw new InputError(error.faults.map(({ path, cause }) => ({ field: path.join('.'), cause })));
  }
}

function hasActivities(input: unknown): input is SchedulingModel {
  return typeof input === 'object' && input !== null && 'activities' in input;
}
