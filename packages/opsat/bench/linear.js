// javascript-lp-solver beside HiGHS on dense square programs. Where they cross is where OpSat changes over.
import { seededRandom } from '../dist/core/random.js';
import { denseSimplex } from '../dist/real/dense-simplex.js';
import { highsBackends, loadHighs } from '../dist/real/highs.js';
import { finish, list, report, timed } from './measure.js';

await loadHighs();

/** Half of the rows pass through one point, which is not the origin. */
function program(size, seed) {
  const random = seededRandom(seed);
  const columns = list(size, (j) => j);
  const point = list(size, () => 10 * random());
  const rows = list(size, (r) => {
    const weights = list(size, () => Math.round(18 * random()) - 9);
    return { columns, weights, bound: weights.reduce((total, weight, j) => total + weight * point[j], r % 2) };
  });
  const bounds = columns.flatMap((j) =>
    [-1, 1].map((sign) => ({ columns: [j], weights: [sign], bound: sign > 0 ? 10 : 0 })),
  );
  return { cost: list(size, () => -random()), rows: [...rows, ...bounds], free: true };
}

function measure(backend, programs) {
  const solveAll = () => programs.filter((each) => finish(backend(each))).length;
  solveAll();
  const { result, seconds } = timed(solveAll);
  return `${((1000 * seconds) / programs.length).toFixed(1)} ms, ${result} of ${programs.length}`;
}

report(
  [5, 10, 20, 30, 50].map((size) => {
    const programs = list(20, (seed) => program(size, seed + 1));
    return {
      variables: size,
      'rows × columns': 3 * size * size,
      'javascript-lp-solver': measure(denseSimplex, programs),
      HiGHS: measure(highsBackends()[0], programs),
    };
  }),
);
