import { OrderSearch } from '@amundsen/cdito';
import { expect, test } from 'vitest';
import { breakpointsOf, cutAtBreakpoints } from '../src/cdes/breakpoints.js';
import { walkTree } from '../src/cdes/engines.js';
import { Isc } from '../src/cdes/isc.js';
import { networkOf } from '../src/cdes/network.js';
import { conditionSpans, episodeSpan, pointsOf } from '../src/cdes/spans.js';
import { StateChecker } from '../src/cdes/state-checker.js';
import { capacityDomain, solve } from '../src/index.js';
import { finish } from '../src/model/work.js';
import { Blackboard } from '../src/search/blackboard.js';
import { seededRandom, shuffle } from '../src/search/random.js';
import { bruteForce, colour, isSolution, randomColouring } from './support/colouring.js';

function run(problem, method, decompose) {
  const board = new Blackboard(problem);
  finish(walkTree({ problem, board }, method, decompose));
  return board;
}

const episode = (start, end, minDuration, maxDuration = minDuration, more = {}) => ({
  ...{ start, end, minDuration, maxDuration, release: 0, deadline: Infinity },
  ...{ constant: false, optional: false, modes: [1], ...more },
});

test('CDES agrees with brute force, with either walk, decomposed or whole', () => {
  const seen = { solved: 0, stateConflict: 0, cycle: 0, dropped: 0, empty: 0, changing: 0, breakpoints: 0 };
  for (let seed = 0; seed < 800; seed++) {
    const problem = randomColouring(seededRandom(seed), { objective: seed % 3 ? 'utility' : 'makespan' });
    const least = bruteForce(problem);
    const boards = [run(problem, 'cdito', true), run(problem, 'cdito', false), run(problem, 'ito', true)];
    for (const { cost, best, settled } of boards) {
      expect({ seed, cost, settled }).toEqual({ seed, cost: least, settled: true });
      if (best) expect(isSolution(problem, best), `seed ${seed}`).toBe(true);
    }
    for (const text of new Set(boards.flatMap(({ conflict }) => (conflict ? JSON.stringify(conflict.episodes) : [])))) {
      expect(bruteForce(problem, JSON.parse(text)), `seed ${seed}`).toBe(Infinity);
    }
    const [{ best, conflict }] = boards;
    if (conflict) seen[conflict.cycle ? 'cycle' : 'stateConflict']++;
    if (!best) continue;
    seen.solved++;
    if (best.placements.includes(undefined)) seen.dropped++;
    if (best.placements.some((placement) => placement?.segments.length === 0)) seen.empty++;
    if (best.placements.some((placement) => placement?.segments.length > 1)) seen.changing++;
    const choice = best.placements.map((placement) => placement?.mode ?? -2);
    if (finish(breakpointsOf(problem, choice, networkOf(problem, choice, Infinity))).length > 0) seen.breakpoints++;
  }
  for (const [kind, count] of Object.entries(seen)) expect(count, kind).toBeGreaterThan(10);
});

test('decomposed and whole problems agree beyond the reach of brute force', () => {
  let solved = 0;
  for (let seed = 0; seed < 300; seed++) {
    const problem = randomColouring(seededRandom(seed), { events: 9, count: 5 });
    const [parts, whole] = [run(problem, 'cdito', true), run(problem, 'cdito', false)];
    expect({ seed, cost: parts.cost }).toEqual({ seed, cost: whole.cost });
    if (parts.best && isSolution(problem, parts.best)) solved++;
    else expect(parts.conflict).toBeDefined();
  }
  expect(solved).toBeGreaterThan(80);
});

test('ISC agrees with checking every stage from scratch', () => {
  const seen = { consistent: 0, inconsistent: 0, skipped: 0 };
  for (let seed = 0; seed < 60; seed++) {
    const random = seededRandom(seed);
    const problem = randomColouring(random);
    const choice = problem.episodes.map(() => 0);
    const spans = problem.episodes.map(({ start, end }, index) => episodeSpan(index, start, end));
    spans.push(...conditionSpans(problem));
    const root = shuffle(
      pointsOf(
        spans.filter(({ start, end }) => start.event !== end?.event || start.offset !== end.offset),
        () => seed % 2 === 0,
      ),
      random,
    );
    const checker = new StateChecker(problem);
    let checks = 0;
    const check = (...args) => {
      checks++;
      return checker.check(...args);
    };
    const isc = new Isc({ check }, choice, root);
    const search = new OrderSearch({ events: root });
    for (let count = 0, order = search.next(); order && count < 150; count++, order = search.next()) {
      isc.apply(order.moves);
      if (random() < 0.3) continue;
      const stages = order.events.map((_, k) => {
        const passed = order.events.slice(0, k + 1);
        const active = passed
          .flatMap(({ starts }) => starts)
          .filter((span) => !passed.some(({ ends }) => ends.includes(span)));
        const indices = (kind) => active.filter((span) => span.kind === kind).map((span) => span.index);
        return { episodes: indices('episode'), conditions: indices('condition') };
      });
      const before = checks;
      const consistent = finish(isc.check()).length === 0;
      expect(consistent, `seed ${seed}`).toBe(colour(problem, stages, choice) !== undefined);
      seen[consistent ? 'consistent' : 'inconsistent']++;
      if (checks === before) seen.skipped++;
    }
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(300);
});

test('a breakpoint cuts a uniform episode, and is barred by a constant one or a constraint across it', () => {
  const cut = (crossing, constraints = []) => {
    const episodes = [episode(1, 2, 1, 5), episode(2, 3, 1, 5), episode(1, 3, 0, Infinity, crossing)];
    const problem = { eventCount: 4, episodes, constraints, conditions: [] };
    const network = networkOf(problem, [0, 0, 0], Infinity);
    const breakpoints = finish(breakpointsOf(problem, [0, 0, 0], network));
    return cutAtBreakpoints(problem, [0, 0, 0], network, breakpoints)
      .filter((span) => span.index === 2)
      .map(({ start, end }) => [start.event, end.event]);
  };
  expect(cut({})).toEqual([
    [1, 2],
    [2, 3],
  ]);
  expect(cut({}, [{ from: 1, to: 3, min: 0, max: 10, when: [] }])).toHaveLength(2);
  expect(cut({}, [{ from: 1, to: 3, min: 0, max: 7, when: [] }])).toEqual([[1, 3]]);
  expect(cut({ constant: true })).toEqual([[1, 3]]);
});

test.each(['cdito', 'ito'])('%s lets two pairs of episodes swap machines at one instant', async (engine) => {
  const episodes = [episode(0, 1, 2), episode(1, 2, 2), episode(0, 3, 2), episode(3, 4, 2)];
  const domain = capacityDomain(
    [1, 1],
    [0, 1, 1, 0].map((resource) => [{ resource, amount: 1 }]),
  );
  const problem = { eventCount: 5, episodes, constraints: [], conditions: [], objective: 'makespan', domain };
  expect(await solve(problem, { engine })).toMatchObject({ status: 'optimal', objective: 4 });
  const board = run(problem, engine, false);
  expect(board.cost).toBe(4);
});
