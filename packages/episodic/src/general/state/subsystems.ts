import { DisjointSets } from '../../search/disjoint-sets.js';
import { conjunctsOf, type Formula, variablesOf } from '../expression/formula.js';

/** What an episode asks of the state. */
export interface Demand {
  readonly formulas: readonly Formula[];
  /** By mode, what it asks besides; none unless there is a choice. */
  readonly modes: readonly Formula[];
  readonly held: readonly number[];
}

/** Variables that no constraint links to any others, so that they can be solved for alone. */
export interface Subsystem {
  readonly variables: number[];
  readonly invariants: Formula[];
  /** By episode: its share of this subsystem. */
  readonly demands: Map<number, { formulas: Formula[]; modes: readonly Formula[]; held: number[] }>;
}

export function subsystemsOf(count: number, invariants: readonly Formula[], demands: readonly Demand[]): Subsystem[] {
  // Constraints without a variable get one to share.
  const scopeOf = (formula: Formula): number[] => {
    const scope = [...variablesOf(formula)];
    return scope.length > 0 ? scope : [count];
  };
  const sets = new DisjointSets(count + 1);
  for (const formula of [...invariants, ...demands.flatMap(({ formulas }) => formulas)].flatMap(conjunctsOf)) {
    sets.join(scopeOf(formula));
  }
  for (const { modes } of demands) sets.join(scopeOf({ kind: 'or', formulas: modes }));

  const subsystems = new Map<number, Subsystem>();
  const home = (variable: number): Subsystem => {
    const root = sets.find(variable);
    const subsystem = subsystems.get(root) ?? { variables: [], invariants: [], demands: new Map() };
    subsystems.set(root, subsystem);
    return subsystem;
  };
  for (let variable = 0; variable < count; variable++) home(variable).variables.push(variable);
  for (const formula of invariants.flatMap(conjunctsOf)) home(scopeOf(formula)[0]).invariants.push(formula);
  demands.forEach(({ formulas, modes, held }, episode) => {
    const share = (variable: number): NonNullable<ReturnType<Subsystem['demands']['get']>> => {
      const shares = home(variable).demands;
      const found = shares.get(episode) ?? { formulas: [], modes: [], held: [] };
      shares.set(episode, found);
      return found;
    };
    for (const formula of formulas.flatMap(conjunctsOf)) share(scopeOf(formula)[0]).formulas.push(formula);
    for (const variable of held) share(variable).held.push(variable);
    if (modes.length > 0) share(scopeOf({ kind: 'or', formulas: modes })[0]).modes = modes;
  });
  return [...subsystems.values()];
}
