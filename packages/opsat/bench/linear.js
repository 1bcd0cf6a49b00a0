// javascript-lp-solver beside HiGHS on dense square programs. Where they cross is where OpSat changes over.
import { seededRandom } from '../dist/core/random.js';
import { denseSimplex } from '../dist/real/dense-simplex.js';
import { highsBackend, loadHighs } from '../dist/real/highs.js';
import { finish, list, report, timed } from './measure.js';

await loadHighs();

function program(size, seed) {
  const random = seededRandom(seed);
  const columns = list(size, (j) => j);
  const rows = list(size, () => ({ columns, weights: list(size, () => random() - 0.3), bound: 1 + 10 * random() }));
  const bounds = columns.flatMap((j) =>
    [-1, 1].map((sign) => ({ columns: [j], weights: [sign], bound: sign > 0 ? 10 : 0 })),
  );
  return { cost: list(size, () => -random()), rows: [...rows, ...bounds], free: true };
}

report(
  [5, 10, 20, 30, 50, 80].map((size) => {
    const programs = list(20, (seed) => program(size, seed + 1));
    const solveAll = (backend) => programs.map((each) => finish(backend(each)));
    const milliseconds = (backend) => {
      solveAll(backend);
      return (1000 * timed(() => solveAll(backend)).seconds) / programs.length;
    };
    return {
      variables: size,
      'rows × columns': 3 * size * size,
      'javascript-lp-solver (ms)': milliseconds(denseSimplex),
      'HiGHS (ms)': milliseconds(highsBackend()),
    };
  }),
);
