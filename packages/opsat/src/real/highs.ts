import type { Highs } from 'highs';
import type { Work } from '../core/work.js';
import type { Backend, LinearProgram } from './program.js';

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

export function highsBackend(): Backend | undefined {
  const highs = loaded;
  return highs && ((program) => solve(highs, program));
}

/** Runs the simplex method for a fixed number of iterations at a time, so that pauses do not change the answer. */
function* solve(highs: Highs, { cost, rows, free }: LinearProgram): Work<number[] | undefined> {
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
      simplex_iteration_limit: iterations,
      primal_feasibility_tolerance: 1e-10,
      dual_feasibility_tolerance: 1e-10,
    });
    model.passModel({
      ...shape,
      colCost: cost,
      colLower: cost.map(() => (free ? -Infinity : 0)),
      colUpper: cost.map(() => Infinity),
      rowLower: rows.map((row) => (row.equal ? row.bound : -Infinity)),
      rowUpper: rows.map((row) => row.bound),
      matrix: { format: 'csr', ...shape, starts, indices, values },
    });
    const { modelStatus } = highs.constants;
    for (;;) {
      model.run();
      yield 500 + iterationWork * Number(model.info.get('simplex_iteration_count'));
      const status = model.getModelStatus();
      if (status === modelStatus.optimal) return Array.from(model.getSolution().colValue);
      if (status !== modelStatus.iterationLimit) return undefined;
    }
  } catch {
    // HiGHS refuses numbers outside its range. The next backend takes any.
    return undefined;
  } finally {
    abandoned.unregister(token);
    model.dispose();
  }
}
