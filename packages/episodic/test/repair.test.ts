import { TemporalNetwork } from '@amundsen/temporal';
import { describe, expect, test } from 'vitest';
import { findOverload } from '../src/bounds/overload.js';
import { controlPlan } from '../src/index.js';
import { finish, within } from '../src/model/work.js';
import { timeBounds } from '../src/presolve/time-bounds.js';
import { repair } from '../src/repair/repair.js';
import { Workspace } from '../src/repair/workspace.js';
import { Blackboard } from '../src/search/blackboard.js';
import { seededRandom, shuffle } from '../src/search/random.js';
import { bruteForce, consistent, randomCapacityProblem } from './capacity.js';

function repaired(problem, random, budget = 3000, keep = undefined) {
  const board = new Blackboard(problem);
  const bounds = timeBounds(problem);
  if (!bounds.owner) return board;
  const space = new Workspace(problem, problem.domain.resources, bounds, random, keep);
  finish(within(budget, repair(space, { problem, board, random, thread: 0, threads: 1, budget, elapsed: () => 0 })));
  return board;
}

describe.each(['utility', 'makespan'])('repair for %s', (objective) => {
  test('gives only solutions, and nearly always the best', () => {
    const random = seededRandom(1);
    let [feasible, best] = [0, 0];
    for (let i = 0; i < 200; i++) {
      const problem = randomCapacityProblem(random, { objective });
      const optimum = bruteForce(problem);
      const board = repaired(problem, random);
      if (optimum !== undefined) feasible++;
      if (!board.best) continue;
      expect(consistent(problem, board.best.placements)).toBe(true);
      expect(problem.episodes.every(({ optional }, k) => optional || board.best.placements[k])).toBe(true);
      if (Math.abs(board.cost) === optimum) best++;
    }
    expect(feasible).toBeGreaterThan(60);
    expect(best).toBeGreaterThan(0.93 * feasible);
  });
});

test('repair leaves a kept solution as it is', () => {
  const random = seededRandom(2);
  let kept = 0;
  for (let i = 0; i < 50; i++) {
    const problem = randomCapacityProblem(random, { count: 6, horizon: 14, objective: 'makespan' });
    const placements = repaired(problem, random).best?.placements;
    if (!placements) continue;
    expect(repaired(problem, random, 3000, placements).best.placements).toEqual(placements);
    kept++;
  }
  expect(kept).toBeGreaterThan(15);
});

test('cycles and overloads name episodes that cannot all hold', () => {
  const random = seededRandom(3);
  const seen = { cycle: 0, overload: 0 };
  for (let i = 0; i < 400; i++) {
    const problem = randomCapacityProblem(random, { horizon: 7, objective: 'makespan' });
    const bounds = timeBounds(problem);
    const conflict = bounds.owner ? finish(findOverload(problem, problem.domain.resources, bounds)) : bounds;
    if (!conflict) continue;
    seen[conflict.overload ? 'overload' : 'cycle']++;
    expect(bruteForce(problem, conflict.episodes)).toBeUndefined();
  }
  expect(Math.min(seen.cycle, seen.overload)).toBeGreaterThan(30);
});

test('every solution of a control plan solves the problem', () => {
  const random = seededRandom(4);
  let moved = 0;
  for (let i = 0; i < 80; i++) {
    const problem = randomCapacityProblem(random, { count: 8, horizon: 20 });
    const solution = repaired(problem, random).best;
    if (!solution) continue;
    const { constraints, events } = controlPlan(problem, problem.domain.resources, solution);
    for (const { from, to, min, max } of constraints) {
      expect(solution.times[to] - solution.times[from]).toSatisfy((gap) => min <= gap && gap <= max);
    }
    for (let sample = 0; sample < 10; sample++) {
      const network = new TemporalNetwork(0, constraints);
      const free = shuffle(events.flat().filter(Boolean), random);
      for (const to of free) network.add({ from: 0, to, min: 0 });
      for (const event of free) {
        const low = network.earliest(event);
        const time = low + Math.floor(random() * (network.latest(event) - low + 1));
        network.add({ from: 0, to: event, min: time, max: time });
        if (time !== solution.times[event]) moved++;
      }
      const intervals = events.map((pair) => pair && { start: network.latest(pair[0]), end: network.latest(pair[1]) });
      expect(consistent(problem, intervals)).toBe(true);
    }
  }
  expect(moved).toBeGreaterThan(1000);
});
