import solver from 'javascript-lp-solver';
import type { Work } from '../core/work.js';
import type { LinearProgram } from './program.js';

interface Library {
  Solve(model: object, precision: number, full: true): Solved;
}

interface Solved {
  feasible: boolean;
  bounded: boolean;
  _tableau: {
    matrix: Float64Array;
    width: number;
    height: number;
    rhsColumn: number;
    varIndexByRow: number[];
    variablesPerIndex: ({ id: string; isSlack?: boolean } | undefined)[];
  };
}

/**
 * javascript-lp-solver, for small programs: it cannot be interrupted. Its presolve and its free variables give wrong
 * answers, so the first is off, and each free variable is the difference of two.
 */
export function* denseSimplex({ cost, rows, free }: LinearProgram): Work<number[] | undefined> {
  const signs = free ? [1, -1] : [1];
  const parts = cost.flatMap((weight) => signs.map((sign): Record<string, number> => ({ cost: sign * weight })));
  const constraints: Record<string, { max: number } | { equal: number }> = {};
  for (const [r, { columns, weights, bound, equal }] of rows.entries()) {
    const name = `r${r}`;
    constraints[name] = equal ? { equal: bound } : { max: bound };
    for (const [i, column] of columns.entries()) {
      for (const [s, sign] of signs.entries()) parts[column * signs.length + s][name] = sign * weights[i];
    }
  }
  const variables = Object.fromEntries(parts.entries());
  const model = { optimize: 'cost', opType: 'min', constraints, variables, options: { presolve: false } };
  const { feasible, bounded, _tableau: tableau } = (solver as unknown as Library).Solve(model, 1e-9, true);
  yield 30 + 0.01 * rows.length * parts.length * (30 + Math.min(rows.length, parts.length));
  if (!feasible || !bounded) return undefined;
  // The library's own report rounds to its tolerance, which is too coarse to check.
  const point = cost.map(() => 0);
  for (let r = 1; r < tableau.height; r++) {
    const variable = tableau.variablesPerIndex[tableau.varIndexByRow[r]];
    if (variable === undefined || variable.isSlack) continue;
    const part = Number(variable.id);
    point[Math.floor(part / signs.length)] +=
      signs[part % signs.length] * tableau.matrix[r * tableau.width + tableau.rhsColumn];
  }
  return point;
}
