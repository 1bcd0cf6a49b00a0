import { readModel, solve } from 'amundsen';
import { exitCodeOf } from '../exit.js';
import type { SearchFlags } from '../flags.js';
import { load } from '../io/input.js';
import { print } from '../io/terminal.js';
import { withSearch } from '../search.js';
import { jsonOf } from '../views/json.js';
import { solutionText } from '../views/solution.js';

interface SolveFlags extends SearchFlags {
  json?: boolean;
}

export async function solveCommand(path: string, flags: SolveFlags): Promise<void> {
  const model = await load(path, readModel);
  const result = await withSearch(flags, (options) => solve(model, options));
  process.exitCode = exitCodeOf(result.status);
  print(flags.json ? jsonOf(result) : solutionText(model, result));
}
