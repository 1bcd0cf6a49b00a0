import { writeFileSync } from 'node:fs';
import { Argument, Command } from 'commander';
import { type Family, GENERATORS } from './generators/index.js';

const program = new Command('bench');
program
  .command('generate')
  .description('write one seeded input to a file')
  .addArgument(new Argument('<family>').choices(Object.keys(GENERATORS)))
  .argument('<size>', 'flows, or jobs and machines', Number)
  .argument('<file>')
  .option('--seed <n>', 'of the random choices', Number, 1)
  .action((family: Family, size, file, { seed }) => writeFileSync(file, GENERATORS[family](size, seed)));
program.parse();
