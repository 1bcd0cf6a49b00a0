import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { figure } from '../figures.js';
import { measureAmundsen } from '../measure/file.js';
import { isAnswered, type Settings, type Suite, UsageError } from '../suite.js';

/** Every mission and scheduling file in a folder and below, or one such file. */
export function folder(path: string, settings: Settings): Suite {
  const { timeLimit = 20, threads, engine } = settings;
  const isFolder = statSync(path).isDirectory();
  const home = isFolder ? path : dirname(path);
  const names = isFolder ? readdirSync(path, { recursive: true, encoding: 'utf8' }) : [basename(path)];
  const files = names.filter((name) => statSync(join(home, name), { throwIfNoEntry: false })?.isFile());
  const inputs = files
    .filter((name) => !isFolder || looksLikeInput(join(home, name)))
    .sort(new Intl.Collator('en', { numeric: true }).compare);
  if (inputs.length === 0) throw new UsageError(`${path} holds no mission and no scheduling file`);
  const others = files.filter((name) => !inputs.includes(name));
  return {
    name: path,
    method: `A whole process for each file, with --engine ${engine} --threads ${threads} and a limit of ${timeLimit} s.`,
    cases: inputs.map((input) => ({
      input,
      solver: engine,
      measure: () => measureAmundsen(join(home, input), timeLimit, settings),
    })),
    summarise(rows) {
      const answered = rows.filter(isAnswered);
      const header = [
        'File',
        'Status',
        'Objective',
        'Bound',
        'First plan (s)',
        'Whole process (s)',
        'Peak memory (MB)',
      ];
      const lines = rows.map(({ input, status, objective, bound, firstPlanSeconds, seconds, megabytes }) => [
        input,
        status,
        ...[objective, bound].map((value) => `${value ?? '–'}`),
        ...[firstPlanSeconds, seconds, megabytes].map(figure),
      ]);
      const times = answered.map(({ seconds }) => seconds).sort((a, b) => a - b);
      const points = times.map((seconds, index) => ({ series: engine, x: seconds, y: index + 1 }));
      const remarks = [`${answered.length} of ${rows.length} answered.`];
      if (others.length > 0)
        remarks.push(`Passed over as neither missions nor scheduling files: ${others.join(', ')}.`);
      return {
        tables: [[header, ...lines]],
        remarks,
        charts: [{ kind: 'lines', x: 'Seconds', y: 'Files answered', points }],
      };
    },
  };
}

/** A loose test, so that a faulty input is reported and not passed over. */
function looksLikeInput(file: string): boolean {
  if (/\.(sm|sch)$/i.test(file)) return true;
  const text = readFileSync(file, 'utf8').replace(/[\0\uFFFD]/g, '');
  if (/\.(json|ya?ml)$/i.test(file)) return /\b(links|flows)["']?\s*:/.test(text) && !/"status"\s*:/.test(text);
  return !/\.(md|csv)$/i.test(file) && /^\s*\d+[ \t]+\d+[ \t\r]*\n\s*\d/.test(text.replace(/^\s*#.*\n/gm, ''));
}
