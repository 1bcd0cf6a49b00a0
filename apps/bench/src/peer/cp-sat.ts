import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { UsageError } from '../suite.js';

const RELEASE = 'or-tools-wasm@0.9.1';

/** The path of the peer's module. At 318 MB it is not a dependency, and so this file declares the little that is used. */
export function locateCpSat(folder: string): string {
  try {
    return createRequire(resolve(folder, 'package.json')).resolve('or-tools-wasm/cp-sat');
  } catch {
    throw new UsageError(`the suite peers needs CP-SAT. Install it with: npm install --prefix ${folder} ${RELEASE}`);
  }
}

export type Variable = { readonly index: number };
export type Interval = { readonly index: number };
type Expression = Variable | number;

export interface CpModel {
  newIntVar(min: number, max: number, name: string): Variable;
  newBoolVar(name: string): Variable;
  newFixedSizeIntervalVar(start: Expression, size: number, name: string): Interval;
  newOptionalFixedSizeIntervalVar(start: Expression, size: number, present: Variable, name: string): Interval;
  addLinearConstraint(expression: Expression, min: number, max: number): { onlyEnforceIf(literals: Variable[]): void };
  addCumulative(intervals: Interval[], demands: number[], capacity: number): void;
  addNoOverlap(intervals: Interval[]): void;
  minimize(expression: Expression): void;
  maximize(expression: Expression): void;
}

export interface CpSolver {
  solve(model: CpModel, parameters: object): Promise<number>;
  statusName(status: number): string;
  value(variable: Variable): number;
}

export interface CpSat {
  CpModel: new () => CpModel;
  CpSolver: new () => CpSolver;
  weightedSum(variables: Variable[], weights: number[]): Variable;
  terminateLoadedRuntimeThreads(): Promise<void>;
}

/** A model, and the way from its values back to an answer. */
export interface Encoding {
  model: CpModel;
  decode(valueIn: (variable: Variable) => number): { objective: number | null };
}
