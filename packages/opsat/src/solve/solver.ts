import { Compiled } from '../compile/compiled.js';
import type { Work } from '../core/work.js';
import type { Model } from '../model/model.js';
import { runAsync } from './driver.js';
import type { Result, SolveOptions } from './options.js';
import { solveAgain } from './solve.js';

export interface QueryOptions extends Omit<SolveOptions, 'seed'> {
  /** The named constraints to hold, besides the unnamed ones. By default, all. */
  only?: Iterable<string>;
}

/**
 * Answers many questions about one model, and keeps what it learns. Each run takes in what the model has gained, and
 * ends any run that was left paused.
 */
export class Solver {
  readonly #compiled: Compiled;
  #runs = 0;

  constructor(model: Model, options: { seed?: number } = {}) {
    this.#compiled = new Compiled(model.problem, true, { seed: options.seed });
  }

  solve(options: QueryOptions = {}): Promise<Result> {
    return runAsync(this.#compiled.problem, this.steps(options));
  }

  *steps(options: QueryOptions = {}): Work<Result> {
    const run = ++this.#runs;
    const steps = solveAgain(this.#compiled, options);
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value;
      yield step.value;
      if (run !== this.#runs) throw new Error('A solver does one run at a time, and a later run has begun');
    }
  }
}
