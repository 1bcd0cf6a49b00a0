// How many generated job shops and projects each solver proves optimal in 5 s, under two searches each.
import { fileURLToPath } from 'node:url';
import { chosen, list, report } from '../../../packages/opsat/bench/measure.js';
import { seededRandom } from '../../../packages/opsat/dist/core/random.js';
import { minizinc, SOLVERS } from './minizinc.js';

const SEEDS = [1, 2, 3];
const matrix = (rows) => `[|${rows.join('|')}|]`;

function jobShop(jobs, machines, int) {
  const route = () =>
    list(machines, (m) => [int(0, 1e6), m + 1])
      .sort((a, b) => a[0] - b[0])
      .map(([, m]) => m);
  const times = list(jobs, () => list(machines, () => int(1, 99)));
  return ['job-shop', `jobs=${jobs};machines=${machines};time=${matrix(times)};machine=${matrix(list(jobs, route))};`];
}

function project(tasks, int) {
  const demands = list(4, () => list(tasks, () => int(0, 1) * int(1, 10)));
  const successors = list(tasks, (t) => `{${list(2, () => t + 2 + int(0, 12)).filter((s) => s <= tasks)}}`);
  const sizes = `tasks=${tasks};capacity=[${list(4, () => int(12, 18))}];time=[${list(tasks, () => int(1, 10))}];`;
  return ['project', `${sizes}demand=${matrix(demands)};successors=[${successors}];`];
}

const families = {
  'job shop, 6 × 6': (int) => jobShop(6, 6, int),
  'job shop, 10 × 10': (int) => jobShop(10, 10, int),
  'project, 30 tasks': (int) => project(30, int),
  'project, 60 tasks': (int) => project(60, int),
};
const EARLIEST = ['-D', 'pick=smallest;value=indomain_min;'];
const entrants = [
  ['OpSat, earliest first', SOLVERS.OpSat, EARLIEST],
  ['OpSat, free', SOLVERS.OpSat, [...EARLIEST, '-f']],
  ['Gecode, earliest first', SOLVERS.Gecode, EARLIEST],
  [
    'Gecode, dom/wdeg with restarts',
    SOLVERS.Gecode,
    ['-D', 'pick=dom_w_deg;value=indomain_split;', '--fzn-flags', '-restart luby'],
  ],
];

report(
  Object.keys(families)
    .filter(chosen)
    .map((family) => {
      const proved = Object.fromEntries(entrants.map(([name]) => [name, 0]));
      for (const seed of SEEDS) {
        const random = seededRandom(seed);
        const [model, data] = families[family]((min, max) => min + Math.floor(random() * (max - min + 1)));
        const file = fileURLToPath(new URL(`${model}.mzn`, import.meta.url));
        const runs = entrants.map(([name, id, flags]) => ({
          name,
          ...minizinc(id, [...flags, '-t', '5000', '-D', data, file]),
        }));
        for (const { name, objective } of runs.filter(({ status }) => status === 'OPTIMAL_SOLUTION')) {
          if (runs.some((run) => run.objective < objective))
            throw new Error(`${name} is wrong on ${family}, seed ${seed}`);
          proved[name]++;
        }
      }
      return { family, instances: SEEDS.length, ...proved };
    }),
);
