import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { installed, minizinc, models, SOLVERS } from '../bench/minizinc.js';

if (!installed) process.stderr.write(`MiniZinc is not installed: skipped ${models.length} comparisons with Gecode.\n`);

test.skipIf(!installed).each(models)(
  "$name gets Gecode's verdict, and its optimum or all its solutions",
  ({ file }) => {
    const listing = readFileSync(file, 'utf8').includes('solve satisfy');
    const [ours, theirs] = Object.values(SOLVERS).map((solver) => minizinc(solver, listing ? ['-a', file] : [file]));
    expect(['OPTIMAL_SOLUTION', 'ALL_SOLUTIONS', 'UNSATISFIABLE']).toContain(theirs.status);
    expect(ours.status).toBe(theirs.status);
    if (listing) expect(ours.solutions).toEqual(theirs.solutions);
    else expect(ours.objective).toBeCloseTo(theirs.objective, 6);
  },
);
