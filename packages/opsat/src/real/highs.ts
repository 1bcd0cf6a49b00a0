import type { Highs } from 'highs';
import type { Work } from '../core/work.js';
import type { Backend, LinearProgram, ProgramRow } from './program.js';

/** The dual simplex method, then the primal. */
const METHODS = [
  { simplex_strategy: 1, primal_feasibility_tolerance: 1e-10, dual_feasibility_tolerance: 1e-9 },
  { simplex_strategy: 4, primal_feasibility_tolerance: 1e-9, dual_feasibility_tolerance: 1e-9 },
];

/** The WebAssembly module is loaded once, and holds no state of any solver. */
let loaded: Highs | undefined;

/** Frees the model of a computation that was dropped while paused. */
const abandoned = new FinalizationRegistry<{ dispose(): void }>((model) => model.dispose());

/**
 * Loads HiGHS, which solves large linear programs. `solve` does this when a model needs it; call it before `steps`.
 * Bundlers do not follow the import, so in a bundle pass a loader: `loadHighs(() => highsLoader({ locateFile }))`.
 */
export async function loadHighs(loader?: () => Promise<unknown>): Promise<void> {
  const name = 'highs';
  loaded ??= (await (
    loader ?? (await import(/* @vite-ignore */ /* webpackIgnore: true */ `${name}`)).default
  )()) as Highs;
}

/** None until it is loaded. The second method is for programs on which the first gives up or loses digits. */
export function highsBackends(): Backend[] {
  const highs = loaded;
  return highs ? METHODS.map((method) => (program) => solve(highs, program, method)) : [];
}

/** Runs the simplex method for a fixed number of iterations at a time, so that pauses do not change the answer. */
function* solve(highs: Highs, program: LinearProgram, method: (typeof METHODS)[number]): Work<number[] | undefined> {
  const { cost } = program;
  const { rows, colLower, colUpper } = withBounds(program);
  const starts = new Int32Array(rows.length + 1);
  for (const [r, row] of rows.entries()) starts[r + 1] = starts[r] + row.columns.length;
  const entries = starts[rows.length];
  const indices = new Int32Array(entries);
  const values = new Float64Array(entries);
  for (const [r, row] of rows.entries()) {
    indices.set(row.columns, starts[r]);
    values.set(row.weights, starts[r]);
  }
  const shape = { numCols: cost.length, numRows: rows.length };
  const model = highs.createModel();
  const token = {};
  abandoned.register(token, model, token);
  try {
    const iterationWork = 10 + 0.004 * entries + 0.02 * (rows.length + cost.length);
    const iterations = Math.max(100, Math.round(50_000 / iterationWork));
    model.options.set({
      output_flag: false,
      presolve: 'off',
      solver: 'simplex',
      ...method,
    });
    model.passModel({
      ...shape,
      colCost: cost,
      colLower,
      colUpper,
      rowLower: rows.map((row) => (row.equal ? row.bound : -Infinity)),
      rowUpper: rows.map((row) => row.bound),
      matrix: { format: 'csr', ...shape, starts, indices, values },
    });
    const { modelStatus } = highs.constants;
    let refactored = false;
    // The first slices are short, as WebAssembly is slow until it has been optimised.
    for (let slice = Math.ceil(iterations / 16); ; slice = Math.min(iterations, 2 * slice)) {
      model.options.set('simplex_iteration_limit', slice);
      model.run();
      yield 500 + iterationWork * Number(model.info.get('simplex_iteration_count'));
      const status = model.getModelStatus();
      if (status === modelStatus.iterationLimit) continue;
      if (status === modelStatus.infeasible || status === modelStatus.unbounded) return undefined;
      if (refactored) return status === modelStatus.optimal ? Array.from(model.getSolution().colValue) : undefined;
      // Updates to the factors lose digits that the checks need, so the last basis is factored afresh.
      model.setBasis(model.getBasis());
      refactored = true;
    }
  } catch {
    // HiGHS refuses numbers outside its range. The next backend takes any.
    return undefined;
  } finally {
    abandoned.unregister(token);
    model.dispose();
  }
}

/** Turns the rows on one variable into its bounds, which the simplex method handles for nothing. */
function withBounds({ cost, rows, free }: LinearProgram): {
  rows: ProgramRow[];
  colLower: number[];
  colUpper: number[];
} {
  const colLower = cost.map(() => (free ? -Infinity : 0));
  const colUpper = cost.map(() => Infinity);
  for (const { columns, weights, bound, equal } of rows) {
    if (columns.length !== 1) continue;
    const [column] = columns;
    if (equal || weights[0] > 0) colUpper[column] = Math.min(colUpper[column], bound / weights[0]);
    if (equal || weights[0] < 0) colLower[column] = Math.max(colLower[column], bound / weights[0]);
  }
  return { rows: rows.filter((row) => row.columns.length !== 1), colLower, colUpper };
}
