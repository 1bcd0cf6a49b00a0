import { Command, Option } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { factor, importFlags, instant, searchFlags, seed, timeLimit } from './flags.js';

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

  importFlags(searchFlags(root.command('plan')))
    .description('plan a mission')
    .argument('<mission...>', 'YAML or JSON, or any files that import takes')
    .option('--json', 'print the plan as JSON')
    .addOption(new Option('--csv', 'print the plan as CSV, one row a segment').conflicts('json'))
    .option('-o, --output <plan>', 'write the plan to this file: as CSV if it ends in .csv, else as JSON')
    .option('--from <plan>', 'change this earlier plan as little as possible')
    .option('--now <time>', 'with --from: what ran before this time stays (default: 0)', instant)
    .action(async (paths, flags) => (await import('./commands/plan.js')).planCommand(paths, flags));

  importFlags(root.command('check'))
    .description('verify a plan, and every schedule that its control network allows')
    .usage('[options] <mission...> <plan>')
    .argument('<files...>', 'the mission, or the files that were planned, and then the plan')
    .option('--json', 'print the faults as JSON')
    .action(async (paths, flags) => (await import('./commands/check.js')).checkCommand(paths, flags));

  importFlags(root.command('report'))
    .description('draw a plan, or the solution of a model, as one HTML page that works offline')
    .usage('[options] <mission...> <plan> -o <page>')
    .argument('<files...>', 'the mission or model, and then what plan or solve gave as JSON')
    .requiredOption('-o, --output <page>', 'the HTML file to write')
    .action(async (paths, flags) => (await import('./commands/report.js')).reportCommand(paths, flags));

  importFlags(root.command('import'))
    .description('make one mission of topologies, contact plans and tables, and print it as YAML')
    .argument(
      '<files...>',
      'SNDlib, GraphML, GML, node-link JSON, ION, HDTN, pyCGR, DtnSim, A-SABR, CSV, xlsx, missions',
    )
    .option('--json', 'print it as JSON, in bare numbers')
    .option('-o, --output <mission>', 'write it to this file instead: as JSON if it ends in .json')
    .action(async (paths, flags) => (await import('./commands/import.js')).importCommand(paths, flags));

  searchFlags(root.command('solve'))
    .description('solve a model of any domain')
    .argument('<file>', 'a TCMP or an Episodic CSP in YAML or JSON; a job shop, PSPLIB .sm or RCPSP/max .sch file')
    .option('--json', 'print the solution as JSON')
    .action(async (file, flags) => (await import('./commands/solve.js')).solveCommand(file, flags));

  importFlags(root.command('execute'))
    .description(
      'dispatch a plan: prints each start, reroute and stop as a JSON line, and reads observations from standard input',
    )
    .usage('[options] <mission...> <plan>')
    .argument('<files...>', 'the mission, or the files that were planned, and then the plan')
    .addOption(
      new Option('--clock <kind>', 'a simulated one jumps from change to change')
        .choices(['simulated', 'real'])
        .default('simulated'),
    )
    .addOption(
      new Option('--speed <factor>', 'run a real clock this many times as fast')
        .argParser(factor)
        .implies({ clock: 'real' }),
    )
    .option('--now <time>', 'where the run begins', instant, 0)
    .option('--time-limit <time>', 'for each replan', timeLimit, 2)
    .option('--seed <n>', 'of the random choices', seed, 1)
    .option('-o, --output <record>', 'write the mission and the plan as they ran, and the flows lost, as JSON')
    .action(async (paths, flags) => (await import('./commands/execute.js')).executeCommand(paths, flags));

  root
    .command('stn')
    .description('check a temporal network for consistency and controllability')
    .argument('<file>', 'YAML or JSON, HEATlab JSON, or GraphML of the CSTNU Tool')
    .option('--json', 'print the verdict as JSON')
    .action(async (file, flags) => (await import('./commands/stn.js')).stnCommand(file, flags));

  return root;
}
