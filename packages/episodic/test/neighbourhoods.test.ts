import { expect, it } from 'vitest';
import { learning } from '../src/learning/learning.js';
import { restrict } from '../src/model/problem.js';
import { neighbourhoods } from '../src/neighbourhoods/neighbourhoods.js';
import { capacityDomain } from '../src/resources/capacity-domain.js';
import { schedulingProblem } from '../src/resources/scheduling-model.js';
import { Blackboard } from '../src/search/blackboard.js';
import { seededRandom } from '../src/search/random.js';
import { isSchedule, randomProject, run, withBounds } from './support/projects.js';
import { isSolution, randomRoutes } from './support/routes.js';

/** Improves on a solution of the required episodes that was found without regard to the objective. */
function improve(problem, isValid) {
  const required = [...problem.episodes.keys()].filter((e) => !problem.episodes[e].optional);
  const { best } = run(learning, restrict(problem, required));
  if (!best) return undefined;
  const board = new Blackboard(problem);
  const offer = board.offer.bind(board);
  board.offer = (solution) => {
    expect(isValid(solution)).toBe(true);
    return offer(solution);
  };
  board.offer(best);
  const { cost: first, bound } = board;
  run(withBounds(neighbourhoods), problem, { board, budget: 15_000 });
  expect(board.bound).toBe(bound);
  return { improved: board.cost < first, optimal: board.cost <= run(learning, problem).cost + 1e-9 };
}

it('raises utility with valid solutions only', () => {
  const results = Array.from({ length: 100 }, (_, seed) => {
    const problem = randomRoutes(seededRandom(seed), { count: 7, horizon: 9 });
    return improve(problem, (solution) => isSolution(problem, solution));
  });
  expect(results.filter((result) => result?.improved).length).toBeGreaterThan(30);
  expect(results.filter((result) => result?.improved && result.optimal).length).toBeGreaterThan(15);
});

it('shortens makespans with valid solutions only', () => {
  const results = Array.from({ length: 40 }, (_, seed) => {
    const model = randomProject(seededRandom(seed), 14, { maximumLags: seed % 2 === 0 });
    return improve(schedulingProblem(model), (solution) => isSchedule(model, solution));
  });
  expect(results.filter((result) => result?.improved && result.optimal).length).toBeGreaterThan(10);
});

it('survives loads on the edge of the tolerance', () => {
  const timing = { constant: true, optional: true, minDuration: 1, maxDuration: 1, release: 0, deadline: 1 };
  const problem = {
    eventCount: 5,
    episodes: [0, 1].map((e) => ({ ...timing, start: 2 * e + 1, end: 2 * e + 2, modes: [2 - e] })),
    constraints: [],
    conditions: [],
    objective: 'utility',
    domain: capacityDomain(
      [10],
      [5 + 4e-9, 5 + 4e-9].map((amount) => [{ resource: 0, amount }]),
    ),
  };
  const board = new Blackboard(problem);
  const placed = { mode: 0, start: 0, end: 1, segments: [{ start: 0, end: 1, state: null }] };
  board.offer({ times: [0, 0, 0, 0, 1], placements: [undefined, placed] });
  run(withBounds(neighbourhoods), problem, { board, budget: 5000 });
  expect(board.cost).toBeLessThanOrEqual(-1);
});
