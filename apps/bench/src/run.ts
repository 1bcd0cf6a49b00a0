import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Journal } from './journal.js';
import { AMUNDSEN } from './measure/file.js';
import { crossCheck } from './measure/verify.js';
import { Progress } from './progress.js';
import { csvOf } from './report/csv.js';
import { markdownOf } from './report/markdown.js';
import { machine, type Section } from './report/section.js';
import { type Case, type Measurement, type Row, type Settings, type Suite, UsageError } from './suite.js';
import { folder } from './suites/folder.js';
import { packageSuite, SCRIPTS } from './suites/packages.js';
import { peers } from './suites/peers.js';
import { scale } from './suites/scale.js';
import { thesis } from './suites/thesis.js';

const SUITES = new Map<string, (settings: Settings) => Suite>([
  ...Object.entries({ thesis, scale, peers }),
  ...Object.keys(SCRIPTS).map((name) => [name, () => packageSuite(name as keyof typeof SCRIPTS)] as const),
]);

export const SUITE_NAMES = [...SUITES.keys()];

/** Runs suites and folders, prints their tables and writes the results. Says whether nothing failed. */
export async function run(names: readonly string[], settings: Settings, fresh: boolean): Promise<boolean> {
  const suites = names.map((name) => suiteOf(name, settings));
  mkdirSync(settings.out, { recursive: true });
  const journal = new Journal(
    join(settings.out, 'journal.jsonl'),
    JSON.stringify({ names, settings, build: buildHash() }),
    fresh,
  );
  if (journal.size > 0) console.error(`Resuming after ${journal.size} measurements. --fresh starts again.`);
  const progress = new Progress(suites.reduce((count, { cases }) => count + cases.length, 0));
  process.on('exit', () => progress.clear());

  console.log(`${machine()}\n`);
  const sections: Section[] = [];
  for (const suite of suites) {
    const rows: Row[] = [];
    for (const { measure, ...label } of suite.cases) {
      progress.begin(`${suite.name}: ${label.solver} on ${label.input}`);
      const key = JSON.stringify([suite.name, label.input, label.solver]);
      rows.push({ ...label, ...(await journal.recall(key, () => attempt(measure))) });
    }
    progress.clear();
    sections.push(sectionOf(suite, crossCheck(rows)));
    console.log(markdownOf(sections[sections.length - 1]));
  }

  // The plotting library is large, and so is kept out of the process until nothing is measured any more.
  const { pageOf } = await import('./report/page.js');
  writeFileSync(join(settings.out, 'results.md'), [`${machine()}\n`, ...sections.map(markdownOf)].join('\n'));
  writeFileSync(join(settings.out, 'results.csv'), csvOf(sections));
  writeFileSync(join(settings.out, 'results.html'), pageOf(sections));
  journal.discard();
  console.error(`Wrote results.md, results.csv and results.html in ${settings.out}.`);
  return sections.every(({ rows }) => rows.every(({ status }) => status !== 'failed'));
}

function suiteOf(name: string, settings: Settings): Suite {
  const suite = SUITES.get(name);
  if (suite) return suite(settings);
  if (existsSync(name)) return folder(name, settings);
  throw new UsageError(`${name} is no folder, no file and none of the suites ${SUITE_NAMES.join(', ')}`);
}

async function attempt(measure: Case['measure']): Promise<Measurement> {
  const measurement = await measure().catch(
    (error: Error): Measurement => ({ status: 'failed', fault: error.message, seconds: 0 }),
  );
  // Ctrl-C cuts a measured process short too. This lets the signal end the run before that result is kept.
  await new Promise((resolve) => setTimeout(resolve));
  return measurement;
}

function sectionOf({ name, method, summarise }: Suite, rows: Row[]): Section {
  const { tables, charts = [], remarks = [] } = summarise(rows);
  const failures = rows
    .filter(({ fault }) => fault)
    .map(({ solver, input, fault }) => `FAILED: ${solver} on ${input}: ${fault}`);
  return { name, method, rows, tables, charts, remarks: [...remarks, ...failures] };
}

/** The command line's bundle holds all the solvers, so it changes whenever one of them does. */
function buildHash(): string {
  const bundle = join(AMUNDSEN, '../../dist');
  const hash = createHash('sha256');
  for (const name of readdirSync(bundle)
    .filter((name) => name.endsWith('.js'))
    .sort())
    hash.update(readFileSync(join(bundle, name)));
  return hash.digest('hex');
}
