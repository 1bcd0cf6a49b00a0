import { test } from 'vitest';
import { postLinear, TRUE } from '../src/index.js';
import { agreesWithBruteForce } from './oracle.js';

test.each([
  ['inequalities', 4, [-3, -2, -1, 0, 1, 2, 5]],
  ['differences', 2, [-1, 1]],
])('conditional %s agree with brute force', (_, width, coefficients) => {
  agreesWithBruteForce(({ int, list, pick, chance }) => {
    const domains = [...list(4, () => [int(-3, 0), int(0, 2)]), [0, 1], [0, 1]];
    const rows = list(int(2, 6), () => ({
      terms: list(width, () => [pick(coefficients), int(0, 3)]),
      bound: int(-3, 2),
      when: chance(0.6) ? int(4, 5) : undefined,
    }));
    return {
      domains,
      post(engine, xs) {
        for (const { terms, bound, when } of rows) {
          const posted = terms.map(([coefficient, i]) => ({ coefficient, variable: xs[i] }));
          postLinear(engine, posted, bound, when ? engine.atLeast(xs[when], 1) : TRUE);
        }
      },
      holds: (values) =>
        rows.every(
          (row) => values[row.when] === 0 || row.terms.reduce((sum, [a, i]) => sum + a * values[i], 0) <= row.bound,
        ),
    };
  });
});
