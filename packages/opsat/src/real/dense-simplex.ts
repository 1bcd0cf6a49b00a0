import solver from 'javascript-lp-solver';
import type { Work } from '../core/work.js';
import type { LinearProgram } from './program.js';

interface Tableau {
  matrix: Float64Array;
  width: number;
  height: number;
  rhsColumn: number;
  varIndexByRow: number[];
  variablesPerIndex: ({ id: string; isSlack?: boolean } | undefined)[];
  pivot(row: number, column: number): void;
}

interface LibraryModel {
  tableau: Tableau;
  loadJson(model: object): LibraryModel;
  solve(): { feasible: boolean; bounded: boolean };
}

const { Model } = solver as unknown as { Model: new (precision: number) => LibraryModel };

/** The most table entries that one call may update, which is about 0.2 s of work. */
const MAX_UPDATES = 2e8;

class Stalled extends Error {}

/**
 * javascript-lp-solver, for small programs. Its presolve and its free variables give wrong answers, so the first is
 * off, and each free variable is the difference of two. It cannot pause and may cycle for ever, so its pivots are
 * counted, and it is given up on after too many.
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
  const options = { presolve: false, exitOnCycles: false };
  const model = new Model(1e-9).loadJson({ optimize: 'cost', opType: 'min', constraints, variables, options });
  const { tableau } = model;
  const entries = rows.length * parts.length;
  const allowed = Math.min(20 + 5 * (rows.length + parts.length), MAX_UPDATES / entries);
  const pivot = tableau.pivot;
  let pivots = 0;
  tableau.pivot = (row, column) => {
    if (++pivots > allowed) throw new Stalled();
    pivot.call(tableau, row, column);
  };
  let solved = false;
  try {
    const { feasible, bounded } = model.solve();
    solved = feasible && bounded;
  } catch (error) {
    if (!(error instanceof Stalled)) throw error;
  }
  yield 50 + entries * (0.3 + 0.002 * pivots);
  if (!solved) return undefined;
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
