import { fileURLToPath } from 'node:url';
import { figure, geometricMean } from '../figures.js';
import { type Family, nameOf, type Recipe, writeInput } from '../generators/index.js';
import { range } from '../generators/random.js';
import { measureAmundsen, measureFile } from '../measure/file.js';
import { locateCpSat } from '../peer/cp-sat.js';
import { hasPlan, type Measurement, type Row, type Settings, type Suite, type Summary } from '../suite.js';

const PEER = fileURLToPath(new URL('../peer/main.js', import.meta.url));
const SIZES: [Family, number[]][] = [
  ['backbone', [50, 200, 500, 1000]],
  ['oversubscribed', [30, 60, 300]],
  ['job-shop', [10, 15, 20]],
];
const START_UP = 'start-up';
const START_UP_RUNS = 3;
/** Start-up varies by about this many seconds, so no time counts as less. */
const RESOLUTION = 0.02;

export function peers(settings: Settings): Suite {
  const { timeLimit = 20, trials = 1, out } = settings;
  const library = locateCpSat(settings.peer);
  const solvers: Record<string, (file: string) => Promise<Measurement>> = {
    Amundsen: (file) => measureAmundsen(file, timeLimit, { ...settings, threads: 1 }),
    async 'CP-SAT'(file) {
      // Without --liftoff-only, V8 spends the first half minute compiling the WebAssembly again.
      const result = await measureFile(file, timeLimit, () => ['--liftoff-only', PEER, library, file, `${timeLimit}`]);
      // A better plan on other paths would not make it wrong.
      return result.minimises ? result : { ...result, bound: undefined };
    },
  };
  const both = (input: string, recipe: Recipe) =>
    Object.entries(solvers).map(([solver, solve]) => ({
      input,
      solver,
      size: recipe.size,
      measure: () => solve(writeInput(recipe, out)),
    }));
  const recipes = SIZES.flatMap(([family, sizes]) =>
    ((family !== 'job-shop' && settings.sizes) || sizes).flatMap((size) =>
      range(trials).map((trial) => ({ family, size, seed: settings.seed + trial })),
    ),
  );
  return {
    name: 'peers',
    method:
      `Amundsen on one thread beside CP-SAT, each a whole process with a limit of ${timeLimit} s, less its time on a ` +
      'mission of one flow. This CP-SAT is or-tools-wasm, which has one worker and no neighbourhood search: native ' +
      'CP-SAT is stronger. It chooses among 16 paths a flow, so its proofs on missions hold for those paths alone.',
    cases: [
      ...range(START_UP_RUNS).flatMap((seed) => both(`${START_UP}-${seed + 1}`, { family: 'backbone', size: 1, seed })),
      ...recipes.flatMap((recipe) => both(nameOf(recipe), recipe)),
    ],
    summarise: (rows) => summarise(recipes, rows, timeLimit),
  };
}

function summarise(recipes: Recipe[], rows: Row[], timeLimit: number): Summary {
  const net = (row: Row): Row => {
    const startUps = rows.filter(({ input, solver }) => input.startsWith(START_UP) && solver === row.solver);
    const seconds = Math.max(RESOLUTION, row.seconds - Math.min(...startUps.map(({ seconds }) => seconds)));
    return { ...row, seconds: hasPlan(row) ? seconds : timeLimit };
  };
  const pairs = recipes.map((recipe) => rows.filter(({ input }) => input === nameOf(recipe)).map(net));
  const header = ['Input', 'Amundsen', 'Seconds', 'CP-SAT', 'Seconds', 'Ahead'];
  const outcome = (row: Row): string[] => [
    hasPlan(row) ? `${row.objective}, ${row.status}` : row.status,
    figure(row.seconds),
  ];
  const lines = pairs.map(([ours, theirs]) => [ours.input, ...outcome(ours), ...outcome(theirs), ahead(ours, theirs)]);
  const backbones = pairs.filter((_, index) => recipes[index].family === 'backbone');
  const speedUp = geometricMean(backbones.map(([ours, theirs]) => theirs.seconds / ours.seconds));
  const points = pairs.flat().map(({ solver, seconds, input }) => ({ series: solver, x: seconds, y: input }));
  return {
    tables: [[header, ...lines]],
    remarks: [
      `On the backbones, CP-SAT takes ${figure(speedUp)} times as long to reach a plan, as a geometric mean. ` +
        `A run without a plan counts as ${timeLimit} s. Job shops minimise, and missions maximise.`,
    ],
    charts: [{ kind: 'dots', x: 'Seconds to a proof, or to the limit', y: '', points }],
  };
}

/** The better plan wins, then a proof, then the time to the proof. */
function ahead(a: Row, b: Row): string {
  if (a.fault || b.fault) return '–';
  const merit = (row: Row): number => (hasPlan(row) ? (row.objective ?? 0) * (row.minimises ? -1 : 1) : -Infinity);
  if (merit(a) !== merit(b)) return `${(merit(a) > merit(b) ? a : b).solver}: better plan`;
  const [first, second] = [a, b].filter(({ status }) => status === 'optimal').sort((x, y) => x.seconds - y.seconds);
  if (!first || (second && second.seconds < 1.1 * first.seconds)) return 'neither';
  return `${first.solver}: ${second ? `${figure(second.seconds / first.seconds)} times as fast` : 'proof'}`;
}
