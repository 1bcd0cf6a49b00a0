// Problems that need a global constraint to be solved at all.
import { chosen, finish, list, report, timed } from './measure.js';
import { pigeons, queens, tour } from './problems.js';

const problems = {
  '12 all different, over 11 values': () =>
    pigeons(
      12,
      list(11, (i) => i),
    ),
  '12 all different, over 11 scattered values': () =>
    pigeons(
      12,
      list(11, (i) => 1000 * i * i),
    ),
  '100 queens': () => queens(100),
  ...Object.fromEntries([1, 2, 3].map((seed) => [`tour of 15 cities, seed ${seed}`, () => tour(15, seed)])),
};

report(
  Object.keys(problems)
    .filter(chosen)
    .map((problem) => {
      const { result, seconds } = timed(() => finish(problems[problem]().steps({ workLimit: 2e7 })));
      return { problem, status: result.status, conflicts: result.statistics.conflicts, seconds };
    }),
);
