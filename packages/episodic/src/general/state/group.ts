import { any, type Expr, Model, Solver } from '@amundsen/opsat';
import { ANY_MODE } from '../../model/domain.js';
import type { Work } from '../../model/work.js';
import type { Variable } from '../expression/formula.js';
import { ModelError } from '../fault.js';
import { DisjointSets } from './disjoint-sets.js';
import { declare, encode } from './encode.js';
import type { Demand, Subsystem } from './subsystems.js';

/** A `StateCore` whose conditions are numbered like episodes. */
export interface Clash {
  readonly overlaps: readonly (readonly number[])[];
  readonly modes: readonly number[];
}

/** `values[s]` belongs to stage s, and lists the subsystem's variables in its order. */
export type GroupAnswer = { readonly values: number[][]; readonly modes: Map<number, number> } | Clash;

/** The work that is spent on a search that leaves each variable at its first value if it can. */
const RESTING_WORK = 100_000;

/** Solves one subsystem in stages that are tied together, each given by its episodes, as one CSP. */
export function* solveGroup(
  variables: readonly Variable[],
  subsystem: Subsystem,
  stages: readonly (readonly number[])[],
  modes: ArrayLike<number>,
  resting: boolean,
): Work<GroupAnswer> {
  const model = new Model();
  const selectors = new Map<number, Expr>();
  const anchors = new Map<string, Expr>();
  const states = stages.map((episodes, s) => {
    const state: Expr[] = [];
    for (const variable of subsystem.variables) state[variable] = declare(model, variables[variable]);
    for (const formula of subsystem.invariants) model.require(encode(formula, state));
    for (const episode of episodes) {
      const demand = subsystem.demands.get(episode) as Demand;
      const name = `${s} ${episode}`;
      for (const formula of demand.formulas) model.require(encode(formula, state), name);
      for (const variable of stages.length > 1 ? demand.held : []) {
        const anchor = anchors.get(`${episode} ${variable}`) ?? declare(model, variables[variable]);
        anchors.set(`${episode} ${variable}`, anchor);
        model.require(state[variable].eq(anchor), name);
      }
      if (demand.modes.length === 0) continue;
      const selector = selectors.get(episode) ?? model.int('mode', 0, demand.modes.length - 1);
      selectors.set(episode, selector);
      for (const [mode, formula] of demand.modes.entries())
        model.require(any([selector.ne(mode), encode(formula, state)]), name);
    }
    return state;
  });
  for (const [episode, selector] of selectors) {
    if (modes[episode] !== ANY_MODE) model.require(selector.eq(modes[episode]), `mode ${episode}`);
  }
  yield stages.length * (20 + 10 * (subsystem.variables.length + subsystem.invariants.length));

  const discrete = subsystem.variables.filter((variable) => variables[variable].type !== 'real');
  const search = [{ variables: [...selectors.values(), ...states.flatMap((state) => discrete.map((v) => state[v]))] }];
  const solver = new Solver(model);
  let result = yield* solver.steps(resting ? { search, workLimit: RESTING_WORK } : {});
  if (resting && result.status === 'unknown') result = yield* solver.steps();
  if (result.status === 'infeasible') return clashOf(result.conflict, stages.length);
  if (result.status === 'unknown') {
    throw new ModelError([
      { path: ['variables'], cause: 'the numbers are too far apart in size to solve for; rescale them' },
    ]);
  }
  const { solution } = result;
  const values = states.map((state) => subsystem.variables.map((v) => tidy(solution.value(state[v]), variables[v])));
  equaliseHeld(subsystem, stages, values);
  return { values, modes: new Map([...selectors].map(([episode, selector]) => [episode, solution.value(selector)])) };
}

function clashOf(names: readonly string[], stageCount: number): Clash {
  const overlaps = Array.from({ length: stageCount }, (): number[] => []);
  const modes: number[] = [];
  for (const [owner, episode] of names.map((name) => name.split(' '))) {
    (owner === 'mode' ? modes : overlaps[Number(owner)]).push(Number(episode));
  }
  return { overlaps: overlaps.filter((episodes) => episodes.length > 0), modes };
}

function tidy(value: number, { type, min, max }: Variable): number {
  return type === 'real' ? Math.min(max, Math.max(min, Number(value.toPrecision(14)))) : value;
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
