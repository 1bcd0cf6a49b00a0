import type { ModelConflict, ModelSolution } from '@amundsen/episodic';
import type { Configuration } from '@amundsen/tcmp';
import * as v from 'valibot';
import { readDocument, valueAt } from '../input/document.js';
import { quote, refusal } from '../input/fault.js';
import { Findings } from '../input/findings.js';
import type { ReadOptions } from '../input/options.js';
import type { Schema } from '../schema/issue.js';
import { fields, list, optional } from '../schema/structure.js';
import { validate } from '../schema/validate.js';
import { choice, flag, leaf, name, number, text } from '../schema/values.js';

/** What `solve` gave for a model or a scheduling file. The parts that it has depend on that, and on the status. */
export interface StoredSolution extends Partial<Omit<ModelSolution, 'control'>> {
  status: 'optimal' | 'feasible' | 'infeasible' | 'unknown';
  objective: number | null;
  bound: number | null;
  configurations?: Configuration[];
  starts?: readonly number[] | null;
  conflict?: Partial<Pick<ModelConflict, 'episodes' | 'minimal' | 'message'>> & { activities?: readonly number[] };
}

/** Reads the JSON of `solve`, and checks its shape alone. Gives nothing for any other document, such as a plan. */
export function readSolution(input: string | Uint8Array, options: ReadOptions = {}): StoredSolution | undefined {
  const document = readDocument(input, options);
  const has = (...path: string[]): boolean => valueAt(document.value, path) !== undefined;
  const solved = has('starts') || has('episodes') || has('conflict', 'episodes') || has('conflict', 'activities');
  const undecided = valueAt(document.value, ['status']) === 'unknown' && !has('version') && !has('flows');
  if (!has('status') || !(solved || undecided)) return undefined;
  const findings = new Findings(document, options);
  const solution = validate(solutionSchema(), findings);
  findings.finish();
  return solution;
}

function solutionSchema(): Schema<StoredSolution> {
  const open = { open: true };
  const score = v.optional(v.nullable(number()), null);
  const value = leaf({ type: ['number', 'boolean', 'string'] }, (input) => {
    if (typeof input === 'object') throw refusal(`expected a value, found ${quote(input)}`);
    return input;
  });
  const step = { time: number(), event: name(), value };
  const conflict = {
    episodes: optional(list(name())),
    activities: optional(list(number({ min: 0, integer: true }))),
    minimal: optional(flag()),
    message: optional(text()),
  };
  const schema = fields(
    {
      status: choice(['optimal', 'feasible', 'infeasible', 'unknown']),
      objective: score,
      bound: score,
      starts: optional(v.nullable(list(number()))),
      events: optional(list(fields({ id: name(), time: number() }, open))),
      episodes: optional(list(fields({ id: name(), start: number(), end: number(), mode: optional(name()) }, open))),
      dropped: optional(list(name())),
      trajectories: optional(list(fields({ variable: name(), steps: list(fields(step, open)) }, open))),
      configurations: optional(list(fields({ ...step, control: name() }, open))),
      conflict: optional(fields(conflict, open)),
    },
    open,
  );
  return schema as Schema<StoredSolution>;
}
