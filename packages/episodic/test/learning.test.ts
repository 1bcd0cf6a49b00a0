import { not } from '@amundsen/opsat';
import { describe, expect, it } from 'vitest';
import { encode } from '../src/learning/encoding.js';
import { exhaust, learning } from '../src/learning/learning.js';
import { costOf } from '../src/model/solution.js';
import { finish } from '../src/model/work.js';
import { schedulingProblem } from '../src/resources/scheduling-model.js';
import { Blackboard } from '../src/search/blackboard.js';
import { seededRandom } from '../src/search/random.js';
import * as capacity from './capacity.js';
import * as colouring from './support/colouring.js';
import { isSchedule, leastMakespan, randomProject, randomShop, run } from './support/projects.js';
import * as routes from './support/routes.js';

const objectiveOf = (seed) => (seed % 3 ? 'utility' : 'makespan');

/** Holds the engine against a family's brute force: the optimum, the solution and the core. */
function agree(count, generate, { bruteForce, isSolution }) {
  const seen = { solved: 0, refuted: 0, smallerCore: 0, dropped: 0, clauses: 0 };
  for (let seed = 0; seed < count; seed++) {
    const problem = generate(seededRandom(seed), { objective: objectiveOf(seed) });
    const { cost, best, conflict, settled, statistics } = run(learning, problem, { thread: (seed >> 1) % 2 });
    expect(settled, `seed ${seed}`).toBe(true);
    expect(cost, `seed ${seed}`).toBeCloseTo(bruteForce(problem), 9);
    if (best) expect(isSolution(problem, best), `seed ${seed}`).toBe(true);
    else expect(bruteForce(problem, conflict.episodes), `seed ${seed}`).toBe(Infinity);
    seen[best ? 'solved' : 'refuted']++;
    if (conflict?.episodes.length < problem.episodes.filter((episode) => !episode.optional).length) seen.smallerCore++;
    if (best?.placements.includes(undefined)) seen.dropped++;
    if (statistics.orders > 1) seen.clauses++;
  }
  for (const [kind, times] of Object.entries(seen)) expect(times, kind).toBeGreaterThan(10);
}

describe('learning', () => {
  it('agrees with brute force where only the state solver knows the domain', () => {
    agree(600, colouring.randomColouring, colouring);
  });

  it('agrees with brute force on routes with windows, modes and capacities that vary', () => {
    agree(250, routes.randomRoutes, routes);
  });

  it('agrees with brute force on capacities under temporal constraints', () => {
    agree(400, capacity.randomCapacityProblem, {
      bruteForce(problem, only) {
        const best = capacity.bruteForce(problem, only);
        return best === undefined ? Infinity : problem.objective === 'makespan' ? best : -best;
      },
      isSolution: (problem, { placements }) => capacity.consistent(problem, placements),
    });
  });

  it.each([
    ['shops', (random) => randomShop(random, 4, 3)],
    ['projects with maximum lags', (random) => randomProject(random, 7, { maximumLags: true })],
  ])('proves the least makespan of %s, without a horizon and on any scale', (_, generate) => {
    for (let seed = 0; seed < 60; seed++) {
      const model = generate(seededRandom(seed));
      // One idle tick keeps the grid fine.
      const scale = seed % 2 ? 1 : 1_000_003;
      const activities = model.activities.map(({ duration, uses }) => ({ duration: duration * scale, uses }));
      const lags = model.lags.map((lag) => ({ ...lag, lag: lag.lag * scale }));
      const scaled = { ...model, activities: [...activities, { duration: 1, uses: [] }], lags };
      const { cost, best, settled } = run(learning, schedulingProblem(scaled), { thread: (seed >> 1) % 2 });
      expect({ seed, cost, settled }).toEqual({ seed, cost: leastMakespan(model) * scale, settled: true });
      if (best) expect(isSchedule(scaled, best)).toBe(true);
    }
  });

  it('finds a clash that lies beyond its first question to the state solver', () => {
    const activities = Array.from({ length: 130 }, () => ({ duration: 1, uses: [{ resource: 0, amount: 1 }] }));
    const model = { capacities: [1], activities, lags: [] };
    const { episodes, domain, ...rest } = schedulingProblem(model);
    const { cost, best, settled } = run(learning, {
      ...rest,
      episodes: episodes.map((episode, e) => ({ ...episode, release: Math.min(e, 128) })),
      domain: { solveStates: domain.solveStates },
    });
    expect({ cost, settled }).toEqual({ cost: 130, settled: true });
    expect(isSchedule(model, best)).toBe(true);
  });

  it('learns nothing that cuts off a known solution', () => {
    const seen = { solutions: 0, conflicts: 0 };
    for (let seed = 0; seed < 120; seed++) {
      const random = seededRandom(seed);
      const problem =
        seed % 2
          ? routes.randomRoutes(random, { count: 9, horizon: 12 })
          : schedulingProblem(seed % 4 ? randomShop(random, 7, 5) : randomProject(random, 14));
      const { best, cost } = run(learning, problem, { thread: 1 });
      if (!best) continue;
      // A second search learns all it can short of the known optimum, and is then shown that.
      const encoding = finish(encode(problem, {}));
      const { engine, choices, timeline } = encoding;
      const board = new Blackboard(problem);
      const offer = board.offer.bind(board);
      let reached = false;
      board.offer = (solution) => {
        reached = costOf(problem, solution.placements) <= cost + 1e-9;
        return !reached && offer(solution);
      };
      for (const _ of exhaust(encoding, board)) if (reached) break;
      engine.assume(
        problem.episodes.flatMap(({ start, end }, e) => {
          const placement = best.placements[e];
          if (!placement) return [not(choices[e].present)];
          const at = (event, time) => [timeline.notBefore(event, time), timeline.notAfter(event, time)];
          return [choices[e].modes[placement.mode], ...at(start, placement.start), ...at(end, placement.end)];
        }),
      );
      seen.solutions++;
      seen.conflicts += engine.statistics.conflicts;
      expect(engine.search(), `seed ${seed}`).toBe('satisfiable');
    }
    expect(seen.solutions).toBeGreaterThan(60);
    expect(seen.conflicts).toBeGreaterThan(1000);
  });
});
