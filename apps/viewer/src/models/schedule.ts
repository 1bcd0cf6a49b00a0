import type { StoredSolution } from '@amundsen/formats';
import { type SchedulingModel, scheduleFault } from 'amundsen';
import { counted } from '../widgets/words.js';
import type { Rows, Section, Stretch, Track } from './report.js';

/** A job shop by machine, or a project by activity with the use of its resources. All count from 0, as `solve` does. */
export function scheduleRows(model: SchedulingModel, { status, starts, objective, conflict }: StoredSolution): Rows {
  const { activities, capacities } = model;
  const shop = capacities.every((capacity) => capacity === 1) && activities.every(({ uses }) => uses.length === 1);
  const facts = `${shop ? counted(activities.length, 'operation') : counted(activities.length, 'activity', 'activities')} · ${counted(capacities.length, shop ? 'machine' : 'resource')}`;
  const common = { goal: 'Makespan', facts, end: 0, sections: [] } satisfies Partial<Rows>;
  if (status === 'infeasible' || status === 'unknown') {
    const culprits = conflict?.activities?.map(String) ?? [];
    const text =
      culprits.length > 1 ? `Activities ${culprits.join(', ')} cannot all run.` : `Activity ${culprits[0]} cannot run.`;
    return { ...common, conflict: culprits.length > 0 ? text : undefined, faults: [] };
  }
  if (starts?.length !== activities.length) {
    return {
      ...common,
      faults: [`It has ${counted(starts?.length ?? 0, 'start')}, where the file needs ${activities.length}.`],
    };
  }
  const runs = activities.map(
    ({ duration }, a): Stretch => ({ start: starts[a], end: starts[a] + duration, kind: 'run' }),
  );
  const end = runs.reduce((last, run) => Math.max(last, run.end), 0);
  const fault = scheduleFault(model, starts) ?? (end === objective ? undefined : `it ends at ${end}, not ${objective}`);
  const faults = fault ? [`${fault[0].toUpperCase()}${fault.slice(1)}.`] : [];
  return { ...common, end, sections: shop ? byMachine(model, runs) : byActivity(model, runs), faults };
}

function byMachine({ activities, capacities, lags }: SchedulingModel, runs: Stretch[]): Section[] {
  const followers = new Set(lags.filter(({ from, to }) => to === from + 1).map(({ to }) => to));
  const machines = capacities.map((): Stretch[] => []);
  const jobs: Stretch[][] = [];
  activities.forEach(({ uses: [{ resource }] }, a) => {
    if (!followers.has(a)) jobs.push([]);
    const job = jobs.length - 1;
    machines[resource].push({ ...runs[a], kind: job, label: `J${job}` });
    jobs[job].push({ ...runs[a], kind: job, label: `M${resource}` });
  });
  const section = (noun: string, rows: Stretch[][]): Section => ({
    title: `${noun}s`,
    tracks: rows.map((stretches, i) => {
      const note = `busy for ${stretches.reduce((sum, { start, end }) => sum + end - start, 0)}`;
      return { type: 'stretches', name: `${noun} ${i}`, note, stretches };
    }),
  });
  return [section('Machine', machines), section('Job', jobs)];
}

function byActivity({ activities, capacities }: SchedulingModel, runs: Stretch[]): Section[] {
  const tracks = [...runs.entries()]
    .sort(([, a], [, b]) => a.start - b.start)
    .map(([a, run]): Track => {
      const label = activities[a].uses.map(({ resource, amount }) => `R${resource}×${amount}`).join(' ');
      return {
        type: 'stretches',
        name: `Activity ${a}`,
        note: `${run.start} to ${run.end}`,
        stretches: [{ ...run, label }],
      };
    });
  const changes = capacities.map(() => new Map([[0, 0]]));
  activities.forEach(({ uses }, a) => {
    for (const { resource, amount } of uses) {
      const byTime = changes[resource];
      byTime.set(runs[a].start, (byTime.get(runs[a].start) ?? 0) + amount);
      byTime.set(runs[a].end, (byTime.get(runs[a].end) ?? 0) - amount);
    }
  });
  const resources = changes.map((byTime, resource): Track => {
    const times = [...byTime.keys()].sort((a, b) => a - b);
    const values: number[] = [];
    for (const time of times) values.push((values.at(-1) ?? 0) + (byTime.get(time) ?? 0));
    return { type: 'levels', name: `Resource R${resource}`, times, values, capacity: capacities[resource] };
  });
  return [
    { title: 'Activities', tracks },
    { title: 'Resources', tracks: resources },
  ];
}
