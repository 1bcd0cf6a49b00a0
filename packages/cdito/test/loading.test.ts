import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { cdito } from '../src/index.js';
import { Satisfiability } from '../src/satisfiability.js';

const loaded = () => Object.keys(createRequire(import.meta.url).cache).some((path) => path.includes('logic-solver'));

test('MiniSat is loaded only when it is asked something', () => {
  expect([...cdito({ events: [1, 2, 3], clauses: [[[3, 1]]] })]).toHaveLength(3);
  expect(loaded()).toBe(false);
  expect(new Satisfiability(2, [[1, 2]]).check()).toBe('consistent');
  expect(loaded()).toBe(true);
});
