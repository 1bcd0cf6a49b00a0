import { expect, test } from 'vitest';
import { Engine, not } from '../src/index.js';
import { assignments, dice } from './oracle.js';

function pigeons(engine, count, holes) {
  const sits = Array.from({ length: count }, () => Array.from({ length: holes }, () => engine.newBool()));
  for (const [i, row] of sits.entries()) {
    engine.addClause(row);
    for (const other of sits.slice(0, i))
      for (const [h, lit] of row.entries()) engine.addClause([not(lit), not(other[h])]);
  }
}

test('verdicts and cores under assumptions agree with brute force, as clauses keep coming', () => {
  const reached = { satisfiable: 0, cores: 0 };
  const all = [...assignments(Array(9).fill([0, 1]))];
  for (let seed = 1; seed <= 150; seed++) {
    const { int, list, pick } = dice(seed);
    const engine = new Engine({ seed, restartInterval: 2, restarts: pick(['luby', 'adaptive']) });
    const bools = list(9, () => engine.newBool());
    const lit = () => pick(bools) ^ int(0, 1);
    const meets = (values) => (l) => values[(l >> 1) - 1] !== (l & 1);
    let solutions = all;
    for (let round = 0; round < 10; round++) {
      for (const clause of list(4, () => list(3, lit))) {
        engine.addClause(clause);
        solutions = solutions.filter((values) => clause.some(meets(values)));
      }
      const assumptions = list(int(0, 4), lit);
      engine.assume(assumptions);
      if (engine.search() === 'satisfiable') {
        reached.satisfiable++;
        expect(solutions.map(String)).toContain(String(bools.map((b) => Number(engine.isTrue(b)))));
        expect(assumptions.every((l) => engine.isTrue(l))).toBe(true);
      } else {
        if (engine.core.length > 1) reached.cores++;
        expect(assumptions).toEqual(expect.arrayContaining([...engine.core]));
        expect(solutions.some((values) => engine.core.every(meets(values)))).toBe(false);
      }
    }
  }
  expect(Math.min(reached.satisfiable, reached.cores)).toBeGreaterThan(100);
});

test('a paused search resumes, through restarts and clause deletion, to the same proof', () => {
  const [whole, sliced] = [new Engine(), new Engine()];
  for (const engine of [whole, sliced]) pigeons(engine, 9, 8);
  expect(whole.search()).toBe('unsatisfiable');
  let pauses = 0;
  while (sliced.search(500) === 'paused') pauses++;
  expect(pauses).toBeGreaterThan(20);
  expect(sliced.search()).toBe('unsatisfiable');
  expect(sliced.statistics.conflicts).toBeGreaterThan(5000);
});

test('a final check can reject an assignment, or add to the problem', () => {
  const engine = new Engine();
  const x = engine.newInt(0, 1e12);
  let extra: number;
  engine.addTheory({
    propagate: () => true,
    check() {
      if (engine.min(x) < 5) {
        engine.becauseMax(x, 4);
        return engine.fail();
      }
      if (extra === undefined) {
        extra = engine.newBool();
        engine.addClause([extra]);
        engine.addClause([not(extra), engine.atLeast(x, 1e11)]);
      }
      return true;
    },
  });
  expect(engine.search()).toBe('satisfiable');
  expect([engine.min(x), engine.isTrue(extra)]).toEqual([1e11, true]);
});

test('preferences steer the search', () => {
  const engine = new Engine();
  const [x, b] = [engine.newInt(-50, 50), engine.newBool()];
  engine.atLeast(x, 30);
  engine.prefer(b);
  engine.preferValue(x, 17);
  engine.search();
  expect([engine.min(x), engine.isTrue(b)]).toEqual([17, true]);
});
