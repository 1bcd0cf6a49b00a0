import { type EngineName, plan } from 'amundsen';
import { figure, mean, median } from '../figures.js';
import { nameOf } from '../generators/index.js';
import { mesh } from '../generators/mesh.js';
import { range } from '../generators/random.js';
import { verifyPlan } from '../measure/verify.js';
import { isAnswered, type Measurement, type Row, type Settings, type Suite, type Summary } from '../suite.js';

const ENGINES = ['ito', 'cdito', 'auto'] as const;

/** Table 8.1, by flows: solved of 100, then mean orders in solved and in unsolved trials. `ito` is its UnifyHistory. */
const PUBLISHED: Record<string, Record<number, number[]>> = {
  ito: { 10: [9, 1, 233], 20: [5, 1, 38], 30: [6, 1, 18], 40: [11, 1, 21], 50: [8, 1, 24] },
  cdito: { 10: [94, 7, 221], 20: [91, 6, 27], 30: [86, 5, 10], 40: [82, 4, 16], 50: [74, 5, 14] },
};

export function thesis(settings: Settings): Suite {
  const { sizes = [10, 20, 30, 40, 50], trials = 100, timeLimit, itoLimit } = settings;
  const limits = { ito: itoLimit, cdito: timeLimit ?? 1, auto: timeLimit ?? 20 };
  return {
    name: 'thesis',
    method:
      `Chapter 8's mesh, ${trials} trials at each size, in one process and on one thread. The limit is ` +
      `${limits.ito} s for ito, ${limits.cdito} s for cdito and ${limits.auto} s for auto, where the thesis allows ` +
      '20 s. Unlike the printed generator, this one draws a flow again until it has a route, so these are not the ' +
      "thesis's missions. An answer is a checked plan, or a proof of infeasibility that no engine's plan refutes.",
    cases: sizes.flatMap((size) =>
      ENGINES.flatMap((solver) =>
        range(trials).map((trial) => {
          const seed = settings.seed + trial;
          const measure = () => runTrial(size, seed, solver, limits[solver]);
          return { input: nameOf({ family: 'mesh', size, seed }), solver, size, measure };
        }),
      ),
    ),
    summarise: (rows) => summarise(sizes, rows),
  };
}

async function runTrial(size: number, seed: number, engine: EngineName, timeLimit: number): Promise<Measurement> {
  const mission = mesh(size, seed);
  const began = performance.now();
  const result = await plan(mission, { engine, timeLimit });
  const seconds = (performance.now() - began) / 1000;
  return { ...verifyPlan(mission, result), seconds };
}

function summarise(sizes: number[], rows: Row[]): Summary {
  const groups = sizes.flatMap((size) =>
    ENGINES.map((engine) => {
      const trials = rows.filter((row) => row.size === size && row.solver === engine);
      const answered = trials.filter(isAnswered);
      return { size, engine, trials, answered, milliseconds: answered.map(({ seconds }) => 1000 * seconds) };
    }),
  );
  const orders = (trials: Row[]): string => figure(mean(trials.map(({ orders = 0 }) => orders)));
  const header = [
    'Flows',
    'Engine',
    'Answered',
    'Infeasible',
    'Orders, answered',
    'Orders, not',
    'Median ms',
    'Slowest ms',
    'Table 8.1',
  ];
  const lines = groups.map(({ size, engine, trials, answered, milliseconds }) => [
    `${size}`,
    engine,
    `${answered.length} of ${trials.length}`,
    `${answered.filter(({ status }) => status === 'infeasible').length}`,
    orders(answered),
    orders(trials.filter(({ status }) => status === 'unknown')),
    figure(median(milliseconds)),
    figure(Math.max(...milliseconds)),
    PUBLISHED[engine]?.[size]?.join(' / ') ?? '–',
  ]);
  const shares = groups.map(({ size, engine, trials, answered }) => ({
    series: engine,
    x: size,
    y: (100 * answered.length) / trials.length,
  }));
  const published = groups
    .filter(({ size, engine }) => PUBLISHED[engine]?.[size])
    .map(({ size, engine }) => ({ series: `${engine} in Table 8.1`, x: size, y: PUBLISHED[engine][size][0] }));
  const times = groups.map(({ size, engine, milliseconds }) => ({ series: engine, x: size, y: median(milliseconds) }));
  return {
    tables: [[header, ...lines]],
    remarks: [
      'The last column gives the trials that the thesis solved of 100, and its mean orders in solved and in unsolved trials.',
    ],
    charts: [
      { kind: 'lines', x: 'Flows', y: 'Answered (%)', points: [...shares, ...published] },
      { kind: 'lines', x: 'Flows', y: 'Median time to an answer (ms)', points: times },
    ],
  };
}
