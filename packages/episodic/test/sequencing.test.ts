import { describe, expect, it } from 'vitest';
import { schedulingProblem } from '../src/resources/scheduling-model.js';
import { seededRandom } from '../src/search/random.js';
import { randomOrder } from '../src/sequencing/arcs.js';
import { DisjunctiveGraph, machinesOf } from '../src/sequencing/disjunctive-graph.js';
import { projectOf } from '../src/sequencing/project.js';
import { sequencing } from '../src/sequencing/sequencing.js';
import { between, isSchedule, leastMakespan, randomProject, randomShop, run } from './support/projects.js';

describe('sequencing', () => {
  it.each([
    ['shops', (random) => randomShop(random, 4, 3)],
    ['projects', (random) => randomProject(random, 7)],
  ])('finds the optimum of small %s, and never bounds it away', (_, generate) => {
    let open = 0;
    for (let seed = 0; seed < 60; seed++) {
      const model = generate(seededRandom(seed));
      const board = run(sequencing, schedulingProblem(model), { budget: 20_000, seed });
      expect(isSchedule(model, board.best)).toBe(true);
      expect(board.cost).toBe(leastMakespan(model));
      expect(board.bound).toBeLessThanOrEqual(board.cost);
      if (!board.settled) open++;
    }
    expect(open).toBeGreaterThan(5);
    expect(open).toBeLessThan(55);
  });

  it('keeps the paths of a graph as a fresh one has them, and refuses cycles', () => {
    const random = seededRandom(1);
    const project = projectOf(schedulingProblem(randomShop(random, 6, 4)));
    const machine = machinesOf(project);
    const graph = new DisjunctiveGraph(project, machine);
    const fresh = new DisjunctiveGraph(project, machine);
    graph.load(randomOrder(graph.forward.arcs, graph.backward.arcs, random));
    const outcomes = [];
    while (outcomes.length < 300) {
      const [a, b] = [between(random, 0, 23), between(random, 0, 23)];
      if (a === b || machine[a] < 0 || machine[a] !== machine[b]) continue;
      outcomes.push(graph.move(a, b));
      fresh.load(graph.order);
      expect(project.precedences.every(({ from, to }) => graph.order.indexOf(from) < graph.order.indexOf(to))).toBe(
        true,
      );
      expect([graph.forward.through, graph.backward.through]).toEqual([fresh.forward.through, fresh.backward.through]);
    }
    expect(new Set(outcomes).size).toBe(2);
  });

  it('leaves maximum time lags to other engines', () => {
    const activities = [1, 2].map((duration) => ({ duration, uses: [{ resource: 0, amount: 1 }] }));
    const problem = schedulingProblem({ capacities: [1], activities, lags: [{ from: 1, to: 0, lag: -3 }] });
    expect(run(sequencing, problem).best).toBeUndefined();
  });

  it('offers no schedule that misses a deadline', () => {
    const activities = [2, 2].map((duration) => ({ duration, uses: [{ resource: 0, amount: 1 }] }));
    const problem = schedulingProblem({ capacities: [1], activities, lags: [] });
    const episodes = problem.episodes.map((episode) => ({ ...episode, deadline: 3 }));
    expect(run(sequencing, { ...problem, episodes }, { budget: 20_000 }).best).toBeUndefined();
  });
});
