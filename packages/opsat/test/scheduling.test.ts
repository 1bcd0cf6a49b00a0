import { expect, test } from 'vitest';
import { Engine, postCumulative, postLinear, postNoOverlap } from '../src/index.js';
import { agreesWithBruteForce } from './oracle.js';

/** Tasks as indices into `domains`; a few sizes and presences are open. */
function randomTasks({ int, list, chance }, count, width) {
  const domains = [];
  const variable = (min, max) => domains.push([min, max]) - 1;
  let open = 2;
  const size = (min, max) => {
    const value = int(min, max);
    return chance(0.15) && open-- > 0 ? variable(value - 1, value) : variable(value, value);
  };
  const tasks = list(count, () => {
    const release = int(-2, 4);
    return {
      start: variable(release, release + int(0, width)),
      duration: size(1, 3),
      demand: size(1, 3),
      present: size(1, 1),
    };
  });
  const posted = (engine, xs) =>
    tasks.map((task) => ({
      start: xs[task.start],
      duration: xs[task.duration],
      demand: xs[task.demand],
      present: engine.atLeast(xs[task.present], 1),
    }));
  const peak = (values, use) => {
    const running = (time) =>
      tasks.filter((t) => values[t.present] && values[t.start] <= time && time < values[t.start] + values[t.duration]);
    return Math.max(...tasks.map((task) => running(values[task.start]).reduce((sum, t) => sum + use(t), 0)));
  };
  return { domains, size, posted, peak };
}

test('cumulative agrees with brute force', () => {
  agreesWithBruteForce(
    (random) => {
      const { domains, size, posted, peak } = randomTasks(random, random.int(2, 5), 4);
      const capacity = size(2, 4);
      return {
        domains,
        post: (engine, xs) => postCumulative(engine, posted(engine, xs), xs[capacity]),
        holds: (values) => peak(values, (task) => values[task.demand]) <= values[capacity],
      };
    },
    { late: true },
  );
});

test('no-overlap agrees with brute force', () => {
  agreesWithBruteForce(
    (random) => {
      const { domains, posted, peak } = randomTasks(random, random.int(3, 5), 6);
      return {
        domains,
        post: (engine, xs) => postNoOverlap(engine, posted(engine, xs)),
        holds: (values) => peak(values, () => 1) <= 1,
      };
    },
    { late: true },
  );
});

test('edge-finding puts a task after a set with no search', () => {
  const engine = new Engine();
  const task = (min, max, length) => ({ start: engine.newInt(min, max), duration: engine.constant(length) });
  const tasks = [task(0, 30, 4), task(1, 7, 3), task(1, 7, 3), task(1, 8, 2)];
  postNoOverlap(engine, tasks);
  expect(engine.search()).toBe('satisfiable');
  expect(engine.rootMin(tasks[0].start)).toBe(9);
});

test('a short task crosses a long one in one step', () => {
  const engine = new Engine();
  const one = engine.constant(1);
  const short = { start: engine.newInt(0, 1e15), duration: one, demand: one };
  postCumulative(engine, [short, { start: engine.constant(0), duration: engine.constant(1e14), demand: one }], one);
  expect(engine.search(1000)).toBe('satisfiable');
  expect(engine.min(short.start)).toBe(1e14);
});

test('a cycle of precedences fails at once, however wide the domains', () => {
  const engine = new Engine();
  const xs = [0, 1, 2].map(() => engine.newInt(0, 1e15));
  const lits = xs.map(() => engine.newBool());
  for (const [i, x] of xs.entries()) {
    const terms = [
      { coefficient: 1, variable: x },
      { coefficient: -1, variable: xs[(i + 1) % 3] },
    ];
    postLinear(engine, terms, -1, lits[i]);
  }
  engine.assume(lits);
  expect(engine.search(1000)).toBe('unsatisfiable');
  expect(engine.core.toSorted()).toEqual(lits.toSorted());
});
