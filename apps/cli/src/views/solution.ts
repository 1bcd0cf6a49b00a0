import type { EpisodicModel, ModelResult, Tcmp, TcmpResult } from 'amundsen';
import { printable } from '../io/terminal.js';
import { table } from './table.js';

/** A model's solution for people: the verdict, when each episode holds, and what changes when. */
export function solutionText(model: Tcmp | EpisodicModel, result: ModelResult | TcmpResult): string {
  if (result.status === 'unknown')
    return `unknown: ${result.reason ?? 'the search ended with neither a solution nor a proof that there is none.'}`;
  if (result.status === 'infeasible') {
    const { message, minimal, episodes } = result.conflict;
    const remark = minimal && episodes.length > 1 ? '\nWithout any one of them, the rest of them can.' : '';
    return `infeasible: ${printable(message)}${remark}`;
  }
  const { status, objective, bound, episodes, dropped } = result;
  const { objective: aim = 'utility' } = model;
  const noun = 'goals' in model ? 'Goal' : 'Episode';
  const limit = status === 'optimal' ? '' : ` (no solution has ${aim === 'makespan' ? 'less' : 'more'} than ${bound})`;
  const count = `${episodes.length} of ${episodes.length + dropped.length} ${noun.toLowerCase()}s hold`;
  const spans = episodes
    .toSorted((a, b) => a.start - b.start)
    .map(({ id, start, end, mode = '' }) => [id, String(start), String(end), mode]);
  const changes =
    'configurations' in result
      ? result.configurations.map(({ control, ...rest }) => ({ variable: control, ...rest }))
      : result.trajectories
          .flatMap(({ variable, steps }) => steps.map((step) => ({ variable, ...step })))
          .sort((a, b) => a.time - b.time);
  const rows = changes.map(({ time, event, variable, value }) => [
    time < 0 ? 'before' : String(time),
    event,
    variable,
    String(value),
  ]);
  return [
    [`${status}: ${count}, ${aim} ${objective}${limit}`],
    spans.length > 0 ? table([noun, 'Start', 'End', 'Mode'], spans) : [],
    rows.length > 0 ? table(['Time', 'Event', 'goals' in model ? 'Control' : 'Variable', 'Value'], rows) : [],
    dropped.length > 0 ? [`Dropped: ${printable(dropped.join(', '))}`] : [],
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
