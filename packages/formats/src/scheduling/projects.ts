import type { SchedulingModel } from '@amundsen/episodic';
import { count } from '../input/fault.js';
import type { Row, Rows } from './rows.js';

type Activity = SchedulingModel['activities'][number];
type Lag = SchedulingModel['lags'][number];

const HEADING = /^\s*(jobnr|-{3}|R\s*\d)/i;
const RENEWABLE_ONLY = 'only renewable resources are supported';

/** PSPLIB's single-mode `.sm` layout. Activities count from 1, and a successor starts after its predecessor ends. */
export function readPsplib(rows: Rows): SchedulingModel {
  const field = (pattern: RegExp, what: string): { row: Row; value: number } => {
    const row = rows.seek(pattern, what);
    const digits = /:\s*(\d+)(\s|$)/.exec(row.text);
    if (!digits) throw row.fault(`${what} must be a whole number after a colon`);
    return { row, value: Number(digits[1]) };
  };
  const size = field(/^\s*jobs\b/, 'the number of jobs').value;
  const resources = field(/-\s*renewable/, 'the number of renewable resources').value;
  for (const kind of ['nonrenewable', 'doubly constrained']) {
    const { row, value } = field(new RegExp(kind), `the number of ${kind} resources`);
    if (value > 0) throw row.fault(RENEWABLE_ONLY);
  }
  const section = <Content>(title: string, read: () => Content): Content => {
    rows.seek(new RegExp(title), `the section ${title}`);
    rows.skip(HEADING);
    return read();
  };

  const arcs = section('PRECEDENCE RELATIONS', () =>
    eachActivity(rows, 1, size, 'successors', (row, from) =>
      successorsIn(row, 1, size).map((to) => ({ from, to })),
    ).flat(),
  );
  const activities = section('REQUESTS/DURATIONS', () => readDemands(rows, 1, size, resources));
  const capacities = section('RESOURCEAVAILABILITIES', () => readCapacities(rows, resources));
  return { capacities, activities, lags: arcs.map((arc) => ({ ...arc, lag: activities[arc.from].duration })) };
}

/** ProGen/max's `.sch` layout. Activities count from 0, and each successor has a lag from start to start. */
export function readTimeLags(rows: Rows): SchedulingModel {
  const header = rows.next('the numbers of activities and resources');
  const size = header.next('the number of activities') + 2;
  const resources = header.next('the number of resources');
  while (header.left > 0) if (header.next('the number of other resources') > 0) throw header.fault(RENEWABLE_ONLY);

  const lags = eachActivity(rows, 0, size, 'successors', (row, from): Lag[] =>
    successorsIn(row, 0, size).map((to) => ({ from, to, lag: row.nextSigned(`the lag to activity ${to}`) })),
  ).flat();
  const activities = readDemands(rows, 0, size, resources);
  const capacities = readCapacities(rows, resources);
  rows.end('nothing may follow the capacities');
  return { capacities, activities, lags };
}

/** Reads one line for each activity. It opens with the activity's number, counted from `first`, and its one mode. */
function eachActivity<Item>(
  rows: Rows,
  first: number,
  size: number,
  what: string,
  read: (row: Row, index: number) => Item,
): Item[] {
  const items: Item[] = [];
  for (let index = 0; index < size; index++) {
    const row = rows.next(`the ${what} of activity ${first + index}`);
    row.next("the activity's number", first + index, first + index);
    const modes = row.next('the mode', 1);
    if (modes > 1) throw row.fault(`activity ${first + index} has ${count(modes, 'mode')}, but only one is supported`);
    items.push(read(row, index));
    row.end();
  }
  return items;
}

function successorsIn(row: Row, first: number, size: number): number[] {
  const successors: number[] = [];
  for (let left = row.next('the number of successors'); left > 0; left--) {
    successors.push(row.next('a successor', first, first + size - 1) - first);
  }
  return successors;
}

function readDemands(rows: Rows, first: number, size: number, resources: number): Activity[] {
  return eachActivity(rows, first, size, 'duration', (row) => ({
    duration: row.next('the duration'),
    uses: byResource(row, resources, 'the demand for').flatMap((amount, resource) =>
      amount > 0 ? [{ resource, amount }] : [],
    ),
  }));
}

function readCapacities(rows: Rows, resources: number): number[] {
  if (resources === 0) return [];
  const row = rows.next('the capacities');
  const capacities = byResource(row, resources, 'the capacity of');
  row.end();
  return capacities;
}

function byResource(row: Row, resources: number, what: string): number[] {
  const values: number[] = [];
  while (values.length < resources) values.push(row.next(`${what} resource ${values.length + 1}`));
  return values;
}
