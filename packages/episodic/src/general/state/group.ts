import type { Result } from '@amundsen/opsat';
import type { Work } from '../../model/work.js';
import { DisjointSets } from '../../search/disjoint-sets.js';
import { holds } from '../expression/evaluate.js';
import type { Variable } from '../expression/formula.js';
import { ModelError } from '../fault.js';
import { type Clash, StagedModel } from './staged-model.js';
import type { Demand, Subsystem } from './subsystems.js';

/** `values[s]` belongs to stage s, and lists the subsystem's variables in its order. */
export type GroupAnswer = { readonly values: number[][]; readonly modes: Map<number, number> } | Clash;

/** Answers are forgotten once they hold this many values. */
const MOST_REMEMBERED = 2_000_000;

/** Models are forgotten once they hold this many copies of variables. */
const MOST_COPIES = 20_000;

/** Solves a subsystem in stages that are tied together, as one CSP. It remembers answers and reuses models. */
export class GroupSolver {
  private readonly answers = new Map<string, GroupAnswer>();
  private remembered = 0;
  /** By subsystem and number of stages. One that is in use is not here. */
  private readonly models = new Map<string, StagedModel>();
  private copies = 0;

  constructor(
    private readonly variables: readonly Variable[],
    private readonly subsystems: readonly Subsystem[],
    private readonly resting: boolean,
    private readonly onMiss: () => void,
  ) {}

  /** Each stage is given by its episodes, in order. */
  *solve(index: number, stages: readonly (readonly number[])[], modes: ArrayLike<number>): Work<GroupAnswer> {
    const key = `${index};${stages.map((episodes) => episodes.map((episode) => `${episode}:${modes[episode]}`)).join(';')}`;
    const known = this.answers.get(key);
    if (known) return known;
    const subsystem = this.subsystems[index];
    const shape = `${index} ${stages.length}`;
    const model = this.take(shape, subsystem, stages);
    const answer = yield* this.ask(model, subsystem, stages, modes);
    this.models.set(shape, model);
    if (this.remembered > MOST_REMEMBERED) {
      this.answers.clear();
      this.remembered = 0;
    }
    this.remembered += 20 + stages.length * subsystem.variables.length;
    this.answers.set(key, answer);
    return answer;
  }

  private take(shape: string, subsystem: Subsystem, stages: readonly (readonly number[])[]): StagedModel {
    const model = this.models.get(shape);
    this.models.delete(shape);
    // Constraints that are switched off still cost time, so a model that has gathered too many starts afresh.
    if (model && model.size < 50 + 4 * stages.flat().length + stages.length * subsystem.invariants.length) return model;
    if (this.copies > MOST_COPIES) {
      this.models.clear();
      this.copies = 0;
    }
    this.copies += 20 + stages.length * subsystem.variables.length;
    return new StagedModel(this.variables, subsystem);
  }

  private *ask(
    model: StagedModel,
    subsystem: Subsystem,
    stages: readonly (readonly number[])[],
    modes: ArrayLike<number>,
  ): Work<GroupAnswer> {
    let result: Result;
    try {
      result = yield* model.solve(stages, modes, this.resting);
    } catch (error) {
      // OpSat refuses sums that could leave the safe integers.
      throw error instanceof RangeError ? outOfScale() : error;
    }
    if (result.status === 'infeasible') return model.clashOf(result.conflict);
    if (result.status === 'unknown') return yield* this.miss();
    const { solution } = result;
    const chosen = new Map<number, number>();
    for (const episode of stages.flat()) {
      const selector = model.selectors.get(episode);
      if (selector) chosen.set(episode, solution.value(selector));
    }
    const found = model.states.map((state) => subsystem.variables.map((v) => solution.value(state[v])));
    equaliseHeld(subsystem, stages, found);
    const tidied = found.map((row) => row.map((value, i) => tidy(value, this.variables[subsystem.variables[i]])));
    const values = [tidied, found].find((rows) => rows.every((row, s) => satisfies(subsystem, stages[s], chosen, row)));
    return values ? { values, modes: chosen } : yield* this.miss();
  }

  /** Doubles cannot settle the question, and either answer could make a proof false. So it gets none. */
  private *miss(): Work<never> {
    this.onMiss();
    for (;;) yield 1;
  }
}

/** OpSat sums terms in another order, and values are rounded afterwards, so its word for them is not enough. */
function satisfies(
  { variables, invariants, demands }: Subsystem,
  episodes: readonly number[],
  chosen: ReadonlyMap<number, number>,
  values: readonly number[],
): boolean {
  const state: number[] = [];
  for (const [i, variable] of variables.entries()) state[variable] = values[i];
  const asked = episodes.flatMap((episode) => {
    const { formulas, modes } = demands.get(episode) as Demand;
    return modes.length > 0 ? [...formulas, modes[chosen.get(episode) as number]] : formulas;
  });
  return [...invariants, ...asked].every((formula) => holds(formula, state));
}

function outOfScale(): ModelError {
  return new ModelError([
    {
      path: ['variables'],
      cause: 'an expression can grow too large to compute exactly; narrow its variables, or rescale it',
    },
  ]);
}

function tidy(value: number, { type, min, max }: Variable): number {
  return type === 'real' && !Number.isInteger(value)
    ? Math.min(max, Math.max(min, Number(value.toPrecision(14))))
    : value;
}

/** Reals that are equal as constraints go may still differ in their last digits. */
function equaliseHeld(
  { variables, demands }: Subsystem,
  stages: readonly (readonly number[])[],
  values: number[][],
): void {
  if (stages.length === 1) return;
  variables.forEach((variable, i) => {
    const sets = new DisjointSets(stages.length);
    const first = new Map<number, number>();
    stages.forEach((episodes, s) => {
      for (const episode of episodes) {
        if (!demands.get(episode)?.held.includes(variable)) continue;
        if (!first.has(episode)) first.set(episode, s);
        sets.join([first.get(episode) as number, s]);
      }
    });
    for (const s of stages.keys()) values[s][i] = values[sets.find(s)][i];
  });
}
