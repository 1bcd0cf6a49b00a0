import { writeFileSync } from 'node:fs';
import { parseTime } from '@amundsen/formats';
import { Argument, Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { type Family, GENERATORS } from './generators/index.js';
import { run, SUITE_NAMES } from './run.js';
import { UsageError } from './suite.js';

function count(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('It must be a whole number above 0.');
  return Number(text);
}

function seconds(text: string): number {
  try {
    if (parseTime(text) > 0 && parseTime(text) < Infinity) return parseTime(text);
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
  throw new InvalidArgumentError('It must be more than 0, and finite.');
}

const program = new Command('npm run bench --')
  .description('Measures Amundsen, checks every answer, and writes tables, CSV and a page of plots.')
  .exitOverride()
  .enablePositionalOptions()
  .argument('[suites...]', `${SUITE_NAMES.join(', ')}, or folders of missions and scheduling files`, [
    'thesis',
    'scale',
    'temporal',
  ])
  .option('--time-limit <time>', "for each run (default: the suite's own)", seconds)
  .option('--ito-limit <time>', 'for ito in thesis', seconds, 0.1)
  .option('--sizes <list>', 'flows of generated missions, such as 100,1000', (list) => [
    ...new Set(list.split(',').map(count)),
  ])
  .option('--trials <n>', 'at each size (default: 100 in thesis, else 1)', count)
  .option('--seed <n>', 'of the first trial, and of the search', count, 1)
  .option('--threads <n>', 'in scale and on folders', count, 1)
  .addOption(
    new Option('--engine <name>', 'in scale, in peers and on folders')
      .choices(['auto', 'learning', 'cdito', 'ito'])
      .default('auto'),
  )
  .option('--peer <folder>', 'where or-tools-wasm is installed', 'bench-results/peer')
  .option('--out <folder>', 'for the results', 'bench-results')
  .option('--fresh', 'do not resume an interrupted run')
  .action(async (suites, { fresh = false, ...settings }) => {
    process.exitCode = (await run(suites, settings, fresh)) ? 0 : 1;
  });

program
  .command('generate')
  .description('write one seeded input to a file')
  .addArgument(new Argument('<family>').choices(Object.keys(GENERATORS)))
  .argument('<size>', 'flows, or jobs and machines', count)
  .argument('<file>')
  .option('--seed <n>', 'of the random choices', count, 1)
  .action((family: Family, size, file, { seed }) => writeFileSync(file, GENERATORS[family](size, seed)));

for (const signal of ['SIGINT', 'SIGTERM']) {
  process.on(signal, () => {
    console.error('\nInterrupted. The same command resumes.');
    process.exit(130);
  });
}

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof UsageError || (error instanceof Error && 'syscall' in error))
    console.error(`error: ${error.message}`);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}
