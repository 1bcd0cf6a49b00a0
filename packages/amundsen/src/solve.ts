import { type EpisodicModel, ModelError, type ModelResult, solveModel } from '@amundsen/episodic';
import { InputError, toModel } from '@amundsen/formats';
import { solveTcmp, type Tcmp, type TcmpResult } from '@amundsen/tcmp';
import { type SearchOptions, singleThreaded } from './options.js';

/**
 * Solves a TCMP or an Episodic CSP, on one thread. Every solution is checked before it is returned. A model without
 * one gives the status `infeasible`; a faulty one rejects with an `InputError`.
 */
export function solve(input: Tcmp, options?: SearchOptions): Promise<TcmpResult>;
export function solve(input: Tcmp | EpisodicModel, options?: SearchOptions): Promise<ModelResult>;
export async function solve(input: Tcmp | EpisodicModel, options: SearchOptions = {}): Promise<ModelResult> {
  const settings = singleThreaded({ ...options, since: options.since ?? performance.now() });
  const model = toModel(input);
  try {
    return await ('goals' in model ? solveTcmp(model, settings) : solveModel(model, settings));
  } catch (error) {
    // Numbers beyond the solver's reach show only once it meets them.
    if (!(error instanceof ModelError)) throw error;
    throw new InputError(error.faults.map(({ path, cause }) => ({ field: path.join('.'), cause })));
  }
}
