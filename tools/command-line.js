import { join } from 'node:path';
import { ROOT, run } from './workspace.js';

export const AMUNDSEN = join(ROOT, 'apps/cli/bin/amundsen.js');

/** Each command of the built command line, with its usage and its flags, as `--help` gives them. */
export function commandLine() {
  const help = (...command) => run(process.execPath, [AMUNDSEN, ...command, '--help']);
  const names = [
    ...help()
      .split('\nCommands:')[1]
      .matchAll(/^ {2}(?!help)(\w+)/gm),
  ].map(([, name]) => name);
  return names.map((name) => {
    const text = help(name);
    const flags = [...text.matchAll(/^ {2}((?:-\w, )?--(?!help)\S+(?: <\S+>)?)/gm)].map(([, flag]) => flag);
    return { name, usage: /^Usage: (.*)/.exec(text)[1], flags: flags.sort() };
  });
}
