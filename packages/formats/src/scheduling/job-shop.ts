import type { SchedulingModel } from '@amundsen/episodic';
import { count } from '../input/fault.js';
import type { Rows } from './rows.js';

const MOST_MACHINES = 100_000;

/** The OR-Library layout: `jobs machines`, then a line of `machine duration` pairs for each job. */
export function readJobShop(rows: Rows): SchedulingModel {
  const header = rows.next('the numbers of jobs and machines');
  const jobs = header.next('the number of jobs');
  const machines = header.next('the number of machines', 1, MOST_MACHINES);
  header.end();

  const activities: SchedulingModel['activities'][number][] = [];
  const lags: SchedulingModel['lags'][number][] = [];
  for (let job = 1; job <= jobs; job++) {
    const row = rows.next(`job ${job} of ${jobs}`);
    if (row.left !== 2 * machines) {
      throw row.fault(
        `job ${job} has ${count(row.left, 'value')}, not ${2 * machines}`,
        'Give each job as many pairs of machine and duration as there are machines',
      );
    }
    for (let step = 0; step < machines; step++) {
      const resource = row.next('a machine', 0, machines - 1);
      const to = activities.push({ duration: row.next('a duration'), uses: [{ resource, amount: 1 }] }) - 1;
      if (step > 0) lags.push({ from: to - 1, to, lag: activities[to - 1].duration });
    }
  }
  rows.end(`there are more lines than the ${count(jobs, 'job')} that the first line announces`);
  return { capacities: new Array(machines).fill(1), activities, lags };
}
