import { figure, median } from '../figures.js';
import { nameOf, type Recipe, writeInput } from '../generators/index.js';
import { range } from '../generators/random.js';
import { measureAmundsen } from '../measure/file.js';
import { hasPlan, type Measurement, type Row, type Settings, type Suite, type Summary } from '../suite.js';

export function scale(settings: Settings): Suite {
  const { sizes = [100, 500, 1000, 5000, 10_000, 50_000], trials = 1, timeLimit = 120 } = settings;
  const measure = async (recipe: Recipe): Promise<Measurement> => {
    const result = await measureAmundsen(writeInput(recipe, settings.out), timeLimit, settings);
    if (result.status !== 'infeasible') return result;
    return { ...result, status: 'failed', fault: 'The mission was built around a valid plan.' };
  };
  return {
    name: 'scale',
    method:
      'Pinned reservations on a backbone of 40 nodes, at the same load for every size. Each figure is for a whole ' +
      `process of amundsen plan --json --threads ${settings.threads}, from reading the mission to printing the checked ` +
      `plan, with a limit of ${timeLimit} s.${trials > 1 ? ` It is the median of ${trials} networks.` : ''}`,
    cases: sizes.flatMap((size) =>
      range(trials).map((trial) => {
        const recipe: Recipe = { family: 'backbone', size, seed: settings.seed + trial };
        return { input: nameOf(recipe), solver: settings.engine, size, measure: () => measure(recipe) };
      }),
    ),
    summarise: (rows) => summarise(sizes, rows),
  };
}

function summarise(sizes: number[], rows: Row[]): Summary {
  const groups = sizes.map((size) => {
    const trials = rows.filter((row) => row.size === size);
    const planned = trials.filter(hasPlan);
    const [first, whole, cpu, memory] = (['firstPlanSeconds', 'seconds', 'cpuSeconds', 'megabytes'] as const).map(
      (key) => median(planned.map((row) => row[key] ?? NaN)),
    );
    return { size, planned: `${planned.length} of ${trials.length}`, first, whole, cpu, memory };
  });
  const header = [
    'Flows',
    'Planned',
    'First plan (s)',
    'Whole process (s)',
    'CPU (s)',
    'Peak memory (MB)',
    'Time ÷ that of a tenth',
  ];
  const lines = groups.map(({ size, planned, first, whole, cpu, memory }) => {
    const growth = whole / (groups.find((tenth) => 10 * tenth.size === size)?.whole ?? NaN);
    return [figure(size), planned, ...[first, whole, cpu, memory, growth].map(figure)];
  });
  const points = (series: string, key: 'first' | 'whole' | 'memory') =>
    groups.map((group) => ({ series, x: group.size, y: group[key] }));
  return {
    tables: [[header, ...lines]],
    charts: [
      {
        kind: 'growth',
        x: 'Flows',
        y: 'Seconds',
        points: [...points('whole process', 'whole'), ...points('first plan', 'first')],
      },
      { kind: 'growth', x: 'Flows', y: 'Peak memory (MB)', points: points('whole process', 'memory') },
    ],
  };
}
