import type { Expr, Formula } from './expression.js';

export interface Requirement {
  formula: Formula;
  name: string | undefined;
}

export interface Objective {
  /** To be minimised. */
  cost: Expr;
  /** -1 if the user maximises, and `cost` is so the negation of their objective. */
  sign: 1 | -1;
}

/** What a model holds. Its lists only grow. */
export interface Problem {
  readonly variables: Expr[];
  readonly requirements: Requirement[];
  objective: Objective | undefined;
}
