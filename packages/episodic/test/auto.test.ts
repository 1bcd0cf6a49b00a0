import { MessageChannel } from 'node:worker_threads';
import { expect, test } from 'vitest';
import { partByPart } from '../src/auto/parts.js';
import { lagrangianBound } from '../src/bounds/lagrangian.js';
import { boundMakespan } from '../src/bounds/makespan.js';
import { capacityDomain, serve, solve } from '../src/index.js';
import { finish } from '../src/model/work.js';
import { independentParts } from '../src/presolve/parts.js';
import { timeBounds } from '../src/presolve/time-bounds.js';
import { Blackboard } from '../src/search/blackboard.js';
import { seededRandom } from '../src/search/random.js';
import { bruteForce, consistent, randomCapacityProblem } from './capacity.js';

function searchOf(problem, random) {
  return { problem, board: new Blackboard(problem), random, thread: 0, threads: 1, budget: Infinity, elapsed: () => 0 };
}

function allOptional(problem) {
  return { ...problem, episodes: problem.episodes.map((episode) => ({ ...episode, optional: true })) };
}

/** Too large to prove, so that only a limit or a signal ends its search. */
function endless() {
  const random = seededRandom(9);
  const problem = allOptional(randomCapacityProblem(random, { count: 400, horizon: 150 }));
  return { ...problem, episodes: problem.episodes.map((episode) => ({ ...episode, modes: [1 + random()] })) };
}

test.each(['utility', 'makespan'])(
  'auto agrees with brute force on %s, and its conflicts are minimal',
  async (objective) => {
    const random = seededRandom(5);
    let conflicts = 0;
    for (let i = 0; i < 120; i++) {
      const problem = randomCapacityProblem(random, { objective });
      const result = await solve(problem, { timeLimit: Infinity });
      expect(result.objective).toBe(bruteForce(problem));
      if (result.solution) expect(consistent(problem, result.solution.placements)).toBe(true);
      if (!result.conflict) continue;
      const { episodes, minimal } = result.conflict;
      expect([minimal, bruteForce(problem, episodes)]).toEqual([true, undefined]);
      for (const spared of episodes)
        expect(
          bruteForce(
            problem,
            episodes.filter((e) => e !== spared),
          ),
        ).toBeDefined();
      if (episodes.length > 1) conflicts++;
    }
    expect(conflicts).toBeGreaterThan(5);
  },
);

test.each(['listed states', 'cuts'])('the Lagrangian bound over %s never excludes the optimum', async (basis) => {
  const random = seededRandom(6);
  let tighter = 0;
  for (let i = 0; i < 60; i++) {
    const problem = allOptional(randomCapacityProblem(random, { count: 7, horizon: 6 }));
    const { solution, objective } = await solve(problem, { engine: 'learning', timeLimit: Infinity });
    const search = searchOf(problem, random);
    const trivial = search.board.bound;
    // A poor solution makes the steps long, and the bound must hold all the same.
    search.board.offer(i % 2 ? solution : { ...solution, placements: solution.placements.map(() => undefined) });
    const resources = { ...problem.domain.resources, ...(basis === 'cuts' && { alternatives: undefined }) };
    finish(lagrangianBound(search, resources, timeBounds(problem)));
    expect(-search.board.bound).toBeGreaterThanOrEqual(objective);
    if (search.board.bound > trivial) tighter++;
  }
  expect(tighter).toBeGreaterThan(40);
});

test('the volume bound never excludes the least makespan', () => {
  const random = seededRandom(10);
  let tight = 0;
  for (let i = 0; i < 150; i++) {
    const problem = randomCapacityProblem(random, { objective: 'makespan', horizon: 9 });
    const optimum = bruteForce(problem);
    if (optimum === undefined) continue;
    const search = searchOf(problem, random);
    search.board.cost = 20;
    finish(boundMakespan(search, problem.domain.resources, timeBounds(problem)));
    expect(search.board.bound).toBeLessThanOrEqual(optimum);
    if (search.board.bound === optimum) tight++;
  }
  expect(tight).toBeGreaterThan(15);
});

test('problems side by side, in time or on other resources, are solved as the sum of their parts', () => {
  const random = seededRandom(7);
  const seen = { feasible: 0, infeasible: 0 };
  for (let i = 0; i < 40; i++) {
    const parts = [0, 1, 2].map(() => randomCapacityProblem(random, { count: 3 }));
    const [episodes, constraints, demands] = [[], [], []];
    parts.forEach((part, k) => {
      // The second has resources of its own. The third has those of the first, but later.
      const [event, late] = [(e) => (e === 0 ? 0 : e + 6 * k), k === 2 ? 8 : 0];
      part.constraints = part.constraints.filter(({ from }) => from > 0);
      part.domain.resources.capacities = parts[k === 1 ? 1 : 0].domain.resources.capacities;
      for (const [index, { start, end, release, deadline, ...rest }] of part.episodes.entries()) {
        episodes.push({
          ...rest,
          start: event(start),
          end: event(end),
          release: release + late,
          deadline: deadline + late,
        });
        demands.push(
          part.domain.resources.uses(index).map((use) => ({ ...use, resource: use.resource + 2 * (k % 2) })),
        );
      }
      for (const { from, to, when, ...rest } of part.constraints) {
        constraints.push({ ...rest, from: event(from), to: event(to), when: when.map((episode) => episode + 3 * k) });
      }
    });
    const capacities = parts
      .slice(0, 2)
      .flatMap((part) => part.domain.resources.capacities.map(([step]) => step.capacity));
    const problem = { ...parts[0], eventCount: 19, episodes, constraints, domain: capacityDomain(capacities, demands) };
    const bounds = timeBounds(problem);
    if (!bounds.owner) continue;
    expect(finish(independentParts(problem, bounds)).length).toBeGreaterThanOrEqual(3);
    const search = searchOf(problem, random);
    finish(partByPart(search, bounds));
    const { settled, conflict, cost, best } = search.board;
    const optimum = parts.reduce((sum, part) => sum + (bruteForce(part) ?? NaN), 0);
    expect([settled, conflict ? NaN : 0 - cost]).toEqual([true, optimum]);
    if (best) expect(consistent(problem, best.placements)).toBe(true);
    seen[best ? 'feasible' : 'infeasible']++;
  }
  expect(Math.min(seen.feasible, seen.infeasible)).toBeGreaterThan(2);
});

test('an abort gives the best solution so far', async () => {
  const problem = endless();
  const controller = new AbortController();
  let best = 0;
  const onProgress = ({ objective }) => {
    best = objective;
    if (objective > 0) controller.abort();
  };
  const result = await solve(problem, { timeLimit: Infinity, signal: controller.signal, onProgress });
  expect(result).toMatchObject({ status: 'feasible', objective: best });
  expect(consistent(problem, result.solution.placements)).toBe(true);
  expect(await solve(problem, { signal: controller.signal })).toMatchObject({ status: 'unknown' });
});

test("a worker's solution arrives though another is dead, and both are ended", async () => {
  const problem = randomCapacityProblem(seededRandom(8), { count: 30, horizon: 200 });
  problem.constraints = [];
  problem.episodes[0].optional = false;
  // The leading thread can place nothing and its state solver never answers, so a solution must be a worker's.
  const { capacities, uses } = problem.domain.resources;
  function* solveStates() {
    for (;;) yield 1000;
  }
  const helpless = { ...problem, domain: { solveStates, resources: { capacities, uses, place: () => undefined } } };
  let [started, ended] = [0, 0];
  const start = () => {
    const { port1, port2 } = new MessageChannel();
    const port = {
      postMessage: (news) => port2.postMessage(news),
      onMessage: (listener) => port2.on('message', listener),
    };
    if (started++ > 0) serve(port, () => problem);
    return {
      postMessage: (message) => port1.postMessage(message),
      onMessage: (listener) => port1.on('message', listener),
      terminate: () => {
        ended++;
        port1.close();
      },
    };
  };
  const result = await solve(helpless, { timeLimit: 60, workers: { count: 2, start, task: null } });
  expect([result.status, started, ended]).toEqual(['optimal', 2, 2]);
  expect(consistent(problem, result.solution.placements)).toBe(true);
});
