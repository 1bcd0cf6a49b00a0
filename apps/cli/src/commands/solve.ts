import { isScheduling } from '@amundsen/formats';
import { InputError, readModel, readScheduling, solve } from 'amundsen';
import { exitCodeOf } from '../exit.js';
import type { SearchFlags } from '../flags.js';
import { load, nameOf } from '../io/input.js';
import { print } from '../io/terminal.js';
import { withSearch } from '../search.js';
import { jsonOf } from '../views/json.js';
import { scheduleText } from '../views/schedule.js';
import { solutionText } from '../views/solution.js';

interface SolveFlags extends SearchFlags {
  json?: boolean;
}

export async function solveCommand(path: string, flags: SolveFlags): Promise<void> {
  const model = await load(path, (bytes, options) =>
    isScheduling(bytes, options) ? readScheduling(bytes, options) : readModel(bytes, options),
  );
  if ('activities' in model) {
    const result = await withSearch(flags, (options) => solve(model, options));
    process.exitCode = exitCodeOf(result.status);
    return print(flags.json ? jsonOf(result) : scheduleText(model, result));
  }
  const result = await withSearch(flags, (options) => solve(model, options)).catch((error: unknown) => {
    // Some faults show only in the search, which does not know the file.
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.faults.map((fault) => ({ file: nameOf(path), ...fault })));
  });
  process.exitCode = exitCodeOf(result.status);
  print(flags.json ? jsonOf(result) : solutionText(model, result));
}
