// usage: node packages/cdito/bench/run.js [--json]
// CDITO against ITO as events grow, and the refutation of four contradictory clauses. Times are CPU times.

import { OrderSearch } from '../dist/index.js';

const INSTANCES = 11;
const LIMIT_MS = 500;
const SIZES = [6, 8, 10, 12, 16, 24, 50, 100];

const cpu = () => (process.cpuUsage().user + process.cpuUsage().system) / 1000;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const range = (length) => Array.from({ length }, (_, i) => i);

function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b9);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return ((state ^ (state >>> 15)) >>> 0) / 2 ** 32;
  };
}

/**
 * Episode i runs from event 2i to event 2i + 1, and the root order has them all overlap. As many random pairs as
 * there are episodes must not overlap, which only the check knows, and it tells of one pair at a time.
 */
function instance(events, random) {
  const episodes = range(events / 2);
  const exclusive = episodes.map((i) => [i, (i + 1 + Math.floor(random() * (episodes.length - 1))) % episodes.length]);
  const conflicts = exclusive.map(([i, j]) => [
    [2 * i, 2 * j + 1],
    [2 * j, 2 * i + 1],
  ]);
  const ends = episodes.map((i) => ({ event: 2 * i + 1, key: random() })).sort((a, b) => a.key - b.key);
  return {
    events: [...episodes.map((i) => 2 * i), ...ends.map(({ event }) => event)],
    clauses: episodes.map((i) => [[2 * i, 2 * i + 1]]),
    conflictIn(order) {
      const position = [];
      for (const [index, event] of order.entries()) position[event] = index;
      return conflicts.find((conflict) => conflict.every(([a, b]) => position[a] < position[b]));
    },
  };
}

function run({ conflictIn, ...problem }, method) {
  const began = cpu();
  const search = new OrderSearch(problem, method);
  let solved = false;
  for (let round = 1; !solved && !search.exhausted && (round % 64 > 0 || cpu() - began < LIMIT_MS); round++) {
    const order = search.next(100);
    const conflict = order && conflictIn(order.events);
    if (conflict) search.learn(conflict);
    else solved = order !== undefined;
  }
  const { orders, candidates } = search.statistics;
  return { solved, exhausted: search.exhausted, orders, checks: candidates, ms: cpu() - began };
}

const clauses = [
  [0, 1],
  [1, 0],
].flatMap((first) => [
  [first, [2, 3]],
  [first, [3, 2]],
]);
const refutation = run({ events: range(100), clauses, conflictIn: () => undefined }, 'cdito');
if (!refutation.exhausted) throw new Error('The contradiction was not refuted.');

const rows = SIZES.flatMap((events) =>
  ['cdito', 'ito'].map((method) => {
    const runs = range(INSTANCES).map((seed) => run(instance(events, seeded(seed)), method));
    if (runs.some(({ exhausted }) => exhausted)) throw new Error(`${method} missed a solution.`);
    const [orders, checks, ms] = ['orders', 'checks', 'ms'].map((key) => median(runs.map((result) => result[key])));
    return {
      events,
      method,
      solved: runs.filter(({ solved }) => solved).length,
      orders,
      checks,
      ms: Number(ms.toFixed(1)),
    };
  }),
);

if (process.argv.includes('--json')) console.log(JSON.stringify({ refutation, rows }));
else {
  console.log(
    `Four contradictory clauses among 100 events: ${refutation.orders} orders, ${refutation.ms.toFixed(1)} ms`,
  );
  console.log(`Medians of ${INSTANCES} instances, each stopped after ${LIMIT_MS} ms:`);
  const lines = [Object.keys(rows[0]), Object.keys(rows[0]).map(() => '---'), ...rows.map(Object.values)];
  console.log(`\n${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`);
}
