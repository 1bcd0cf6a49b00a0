import { Command } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { searchFlags } from './flags.js';

/** All commands and their flags. Each command's code is loaded only when it runs. */
export function program(): Command {
  const root = new Command('amundsen')
    .description('Plans when each transfer runs and which way it goes. A file named - is standard input.')
    .version(manifest.version)
    .exitOverride()
    .showHelpAfterError('(--help shows the usage)')
    .addHelpText(
      'after',
      '\nExit status: 0 a plan, or the check holds; 1 proved infeasible, or the check fails;\n' +
        '2 bad input or usage; 3 no answer within the limit; 70 a fault of the program.',
    );

  searchFlags(root.command('plan'))
    .description('plan a mission')
    .argument('<mission>', 'YAML or JSON')
    .option('--json', 'print the plan as JSON')
    .option('-o, --output <plan>', 'write the plan to this file, as JSON')
    .action(async (mission, flags) => (await import('./commands/plan.js')).planCommand(mission, flags));

  root
    .command('check')
    .description('verify a plan, and every schedule that its control network allows')
    .argument('<mission>')
    .argument('<plan>')
    .option('--json', 'print the faults as JSON')
    .action(async (mission, plan, flags) => (await import('./commands/check.js')).checkCommand(mission, plan, flags));

  return root;
}
