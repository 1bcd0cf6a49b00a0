import { any, type Expr, Model, type Result, Solver } from '@amundsen/opsat';
import { ANY_MODE } from '../../model/domain.js';
import type { Work } from '../../model/work.js';
import type { Variable } from '../expression/formula.js';
import { declare, encode } from './encode.js';
import type { Demand, Subsystem } from './subsystems.js';

/** A `StateCore` whose conditions are numbered like episodes. */
export interface Clash {
  readonly overlaps: readonly (readonly number[])[];
  readonly modes: readonly number[];
}

/** The work that is spent on a search that leaves each variable at its first value if it can. */
const RESTING_WORK = 100_000;

/**
 * An OpSat model with one copy of a subsystem for each stage. What an episode asks in a stage is a named constraint,
 * added when first needed and switched on by the question, so that later questions reuse what earlier ones learned.
 */
export class StagedModel {
  /** By stage and by variable. */
  readonly states: Expr[][] = [];
  /** By episode: its mode. */
  readonly selectors = new Map<number, Expr>();
  private readonly model = new Model();
  private readonly solver = new Solver(this.model);
  private readonly names = new Set<string>();
  private readonly anchors = new Map<string, Expr>();

  constructor(
    private readonly variables: readonly Variable[],
    private readonly subsystem: Subsystem,
  ) {}

  /** How many named constraints it holds. */
  get size(): number {
    return this.names.size;
  }

  /** Every question to one model has the same number of stages. */
  *solve(stages: readonly (readonly number[])[], modes: ArrayLike<number>, resting: boolean): Work<Result> {
    const { subsystem, variables, solver } = this;
    while (this.states.length < stages.length) yield* this.addStage();
    const only = stages.flatMap((episodes, s) => episodes.map((episode) => this.demandIn(s, episode)));

    for (const episode of new Set(stages.flat())) {
      const selector = this.selectors.get(episode);
      if (!selector || modes[episode] === ANY_MODE) continue;
      only.push(
        this.named(`mode ${episode} ${modes[episode]}`, (name) =>
          this.model.require(selector.eq(modes[episode]), name),
        ),
      );
    }
    if (resting) {
      const discrete = subsystem.variables.filter((variable) => variables[variable].type !== 'real');
      const search = [{ variables: this.states.flatMap((state) => discrete.map((variable) => state[variable])) }];
      const result = yield* solver.steps({ only, search, workLimit: RESTING_WORK });
      if (result.status !== 'unknown') return result;
    }
    return yield* solver.steps({ only });
  }

  /** Reads OpSat's conflict. */
  clashOf(names: readonly string[]): Clash {
    const overlaps = this.states.map((): number[] => []);
    const modes: number[] = [];
    for (const [owner, episode] of names.map((name) => name.split(' '))) {
      (owner === 'mode' ? modes : overlaps[Number(owner)]).push(Number(episode));
    }
    return { overlaps: overlaps.filter((episodes) => episodes.length > 0), modes };
  }

  private *addStage(): Work {
    const state: Expr[] = [];
    for (const variable of this.subsystem.variables) state[variable] = declare(this.model, this.variables[variable]);
    this.states.push(state);
    for (const formula of this.subsystem.invariants) {
      this.model.require(encode(formula, state));
      yield 10;
    }
  }

  private demandIn(stage: number, episode: number): string {
    return this.named(`${stage} ${episode}`, (name) => {
      const { model, anchors, selectors } = this;
      const { formulas, held, modes } = this.subsystem.demands.get(episode) as Demand;
      const state = this.states[stage];
      model.require(true, name);
      for (const formula of formulas) model.require(encode(formula, state), name);
      for (const variable of this.states.length > 1 ? held : []) {
        const anchor = anchors.get(`${episode} ${variable}`) ?? declare(model, this.variables[variable]);
        anchors.set(`${episode} ${variable}`, anchor);
        model.require(state[variable].eq(anchor), name);
      }
      if (modes.length === 0) return;
      const selector = selectors.get(episode) ?? model.int('mode', 0, modes.length - 1);
      selectors.set(episode, selector);
      for (const [mode, formula] of modes.entries())
        model.require(any([selector.ne(mode), encode(formula, state)]), name);
    });
  }

  private named(name: string, add: (name: string) => void): string {
    if (!this.names.has(name)) add(name);
    this.names.add(name);
    return name;
  }
}
