import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { run } from './run.js';
import { InputError } from './syntax.js';

const USAGE = `Usage: fzn-opsat [options] FILE.fzn

  -a         show every solution, or every better one
  -n COUNT   stop after COUNT solutions
  -f         ignore search annotations
  -t MS      stop after MS milliseconds
  -s         print statistics
  -r SEED    seed the search
`;

function wholeNumber(flag: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!/^\d+$/.test(text)) throw new RangeError(`-${flag} takes a whole number, not ${text}`);
  return Number(text);
}

let file = 'fzn-opsat';
try {
  const flag = { type: 'boolean' } as const;
  const valued = { type: 'string' } as const;
  const { values, positionals } = parseArgs({
    options: { a: flag, f: flag, s: flag, n: valued, t: valued, r: valued, help: { ...flag, short: 'h' } },
    allowPositionals: true,
  });
  if (values.help || positionals.length !== 1) {
    process[values.help ? 'stdout' : 'stderr'].write(USAGE);
    process.exit(values.help ? 0 : 1);
  }
  const interrupt = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => interrupt.abort());
  // A reader that has seen enough closes the pipe.
  process.stdout.on('error', () => process.exit());
  const settings = {
    all: values.a,
    free: values.f,
    statistics: values.s,
    count: wholeNumber('n', values.n) || undefined,
    seed: wholeNumber('r', values.r),
    // The clock of `performance` starts with the process.
    deadline: wholeNumber('t', values.t) || undefined,
    signal: interrupt.signal,
  };
  file = positionals[0];
  await run(readFileSync(file, 'utf8'), { ...settings, all: settings.all || values.n === '0' }, (text) =>
    process.stdout.write(text),
  );
} catch (error) {
  process.stderr.write(`${file}${error instanceof InputError ? `:${error.line}` : ''}: ${(error as Error).message}\n`);
  process.exitCode = 1;
}
