import { expect, test } from 'vitest';
import { Model, postLinear, TRUE } from '../src/index.js';
import { agreesWithBruteForce, assignments, dice, EFFORT } from './oracle.js';
import { listed } from './random-model.js';

test.each([
  ['inequalities', 4, [-3, -2, -1, 0, 1, 2, 5]],
  ['differences', 2, [-1, 1]],
])('conditional %s agree with brute force', (_, width, coefficients) => {
  agreesWithBruteForce(
    ({ int, list, pick, chance }) => {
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
    },
    { late: true },
  );
});

test('precedences with variable gaps over wide domains hold exactly where Floyd-Warshall finds no positive cycle', () => {
  let mixed = 0;
  for (let seed = 1; seed <= 130 * EFFORT; seed++) {
    const { int, list } = dice(seed);
    const model = new Model();
    const [times, gaps] = [list(4, (i) => model.int(`t${i}`, 0, 1e12)), list(3, (i) => model.int(`g${i}`, -1, 2))];
    const edges = list(6, () =>
      ((from) => ({ from, to: (from + int(1, 3)) % 4, gap: int(0, 2), lag: int(-2, 1) }))(int(0, 3)),
    );
    for (const { from, to, gap, lag } of edges) model.require(times[from].plus(gaps[gap]).plus(lag).le(times[to]));
    const expected = [...assignments(list(3, () => [-1, 2]))].filter((values) => {
      const longest = list(4, () => list(4, () => -Infinity));
      for (const { from, to, gap, lag } of edges) longest[from][to] = Math.max(longest[from][to], values[gap] + lag);
      for (const [k, i, j] of assignments(list(3, () => [0, 3])))
        longest[i][j] = Math.max(longest[i][j], longest[i][k] + longest[k][j]);
      return longest.every((row, i) => row[i] <= 0);
    });
    const listing = model.solutions({ over: gaps, seed, workLimit: 1e6 });
    const found = listed(listing).map((solution) => String(gaps.map((gap) => solution.value(gap))));
    expect([listing.complete, found.sort()], `seed ${seed}`).toEqual([true, expected.map(String).sort()]);
    if (expected.length > 0 && expected.length < 64) mixed++;
  }
  expect(mixed).toBeGreaterThan(20);
});
