import { Choice } from './choice.js';
import { type Expr, Formula, formula, integer, type Numeric, type TaskNode, wholeNumber } from './expression.js';

/** It runs over `[start, start + duration)`, unless `present` is false. With no duration it takes no room. */
export interface Interval {
  start: Numeric;
  duration: Numeric;
  present?: Formula | boolean;
}

/** No two items are equal. They are all integers, or all choices. */
export function allDifferent(items: readonly Numeric[] | readonly Choice<unknown>[]): Formula {
  const choices = items.filter((item) => item instanceof Choice);
  if (choices.length > 0 && choices.length < items.length) {
    throw new TypeError('allDifferent takes integers or choices, not both');
  }
  const values = [...new Set(choices.flatMap((choice) => choice.values))];
  const numbered = (choice: Choice<unknown>): Expr =>
    choice.values.every((value, i) => value === values[i])
      ? choice.index
      : choice.map((value) => values.indexOf(value));
  const terms = items.map((item) => (item instanceof Choice ? numbered(item) : integer(item, 'allDifferent')));
  return new Formula({ kind: 'allDifferent', items: terms });
}

/** The items take the values of one of the rows. */
export function table(items: readonly Numeric[], rows: readonly (readonly number[])[]): Formula {
  const copies = rows.map((row) => {
    if (row.length !== items.length)
      throw new RangeError(`A table of ${items.length} columns has a row of ${row.length}`);
    return Array.from(row, (value) => wholeNumber(value, 'An entry of a table'));
  });
  return new Formula({ kind: 'table', items: items.map((item) => integer(item, 'table')), rows: copies });
}

/** Going from each node `i` to `successors[i]`, counting from 0, visits every node in one cycle. */
export function circuit(successors: readonly Numeric[]): Formula {
  return new Formula({ kind: 'circuit', items: successors.map((item) => integer(item, 'circuit')) });
}

/** The demands of the tasks that run at any time sum to at most the capacity. No demand, nor the capacity, is negative. */
export function cumulative(tasks: readonly (Interval & { demand: Numeric })[], capacity: Numeric): Formula {
  const nodes = tasks.map((task) => taskNode(task, task.demand, 'cumulative'));
  return new Formula({ kind: 'cumulative', tasks: nodes, capacity: integer(capacity, 'cumulative') });
}

/** No two tasks run at once. */
export function noOverlap(tasks: readonly Interval[]): Formula {
  const one = integer(1, 'noOverlap');
  return new Formula({
    kind: 'noOverlap',
    tasks: tasks.map((task) => taskNode(task, one, 'noOverlap')),
    capacity: one,
  });
}

function taskNode({ start, duration, present = true }: Interval, demand: Numeric, role: string): TaskNode {
  return {
    start: integer(start, role),
    duration: integer(duration, role),
    demand: integer(demand, role),
    present: formula(present),
  };
}
