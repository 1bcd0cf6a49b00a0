// OpSat beside Gecode on the models of the tests. Times are those that the solvers report, without start-up.
import { readFileSync } from 'node:fs';
import { chosen, report } from '../../../packages/opsat/bench/measure.js';
import { minizinc, models, SOLVERS } from './minizinc.js';

report(
  models
    .filter(({ name }) => chosen(name))
    .map(({ name, file }) => {
      const flags = readFileSync(file, 'utf8').includes('solve satisfy') ? ['-a'] : [];
      const runs = Object.entries(SOLVERS).map(([solver, id]) => [solver, minizinc(id, [...flags, file])]);
      const answers = new Set(
        runs.map(([, { objective, solutions }]) =>
          objective === undefined ? `${solutions.length} found` : `optimum ${Number(objective.toFixed(6))}`,
        ),
      );
      const times = runs.map(([solver, { solveSeconds }]) => [`${solver} (ms)`, Math.round(1000 * solveSeconds)]);
      return { model: name, answer: [...answers].join(' ≠ '), ...Object.fromEntries(times) };
    }),
);
