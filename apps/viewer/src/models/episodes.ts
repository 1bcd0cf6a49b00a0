import { checkSolution } from '@amundsen/episodic';
import type { StoredSolution } from '@amundsen/formats';
import { checkControlPlan } from '@amundsen/tcmp';
import type { EpisodicModel, Tcmp } from 'amundsen';
import { formatNumber } from '../time/clock.js';
import { counted } from '../widgets/words.js';
import type { Rows, Stretch, Track } from './report.js';

type Episode = EpisodicModel['episodes'][number];
type Trajectory = NonNullable<StoredSolution['trajectories']>[number];

/** The episodes, and under them the state trajectories. */
export function episodeRows(model: Tcmp | EpisodicModel, solution: StoredSolution): Rows {
  const { episodes = [], events = [], trajectories = [], conflict, objective } = solution;
  const [noun, wanted]: [string, Episode[]] = 'goals' in model ? ['Goal', model.goals] : ['Episode', model.episodes];
  const held = new Set(episodes.map(({ id }) => id));
  const left = wanted.filter(({ id }) => !held.has(id));
  const times = [...episodes.map(({ end }) => end), ...events.map(({ time }) => time), ...left.map(reachOf)];
  const last = times.reduce((latest, time) => Math.max(latest, time), 0);
  const end = model.horizon && (last === 0 || model.horizon <= 4 * last) ? model.horizon : 1.05 * last;
  const blamed = new Set(conflict?.episodes);
  const running = episodes
    .toSorted((a, b) => a.start - b.start)
    .map(({ id, start, end, mode }): Track => {
      const note = start === end ? `at ${formatNumber(start)}` : `${formatNumber(start)} to ${formatNumber(end)}`;
      return { type: 'stretches', name: id, note, stretches: [{ start, end, label: mode, kind: 'run' }] };
    });
  const missing = left.map((episode) =>
    absent(episode, objective !== null ? 'dropped' : blamed.has(episode.id) ? 'in conflict' : undefined, end),
  );
  const rest = conflict?.minimal && blamed.size > 1 ? ' Without any one of them, the rest of them can.' : '';
  return {
    name: model.name,
    goal: model.objective === 'makespan' ? 'Makespan' : 'Utility',
    facts: [
      counted(wanted.length, noun.toLowerCase()),
      ...(trajectories.length > 0 ? [counted(trajectories.length, 'variable')] : []),
    ].join(' · '),
    held:
      objective === null
        ? undefined
        : { name: `${noun}s that hold`, value: `${held.size} of ${wanted.length}`, note: `${left.length} dropped` },
    conflict: conflict && (conflict.message ?? '') + rest,
    end,
    sections: [
      { title: `${noun}s`, tracks: [...running, ...missing.sort((a, b) => Number(b.troubled) - Number(a.troubled))] },
      { title: 'State', tracks: trajectories.map((trajectory) => trackOf(trajectory, end)) },
    ],
    faults: faultsOf(model, solution),
  };
}

function faultsOf(model: Tcmp | EpisodicModel, solution: StoredSolution): string[] {
  if (solution.status === 'infeasible' || solution.status === 'unknown') return [];
  const { events = [], episodes = [], dropped = [], trajectories = [], configurations = [], objective } = solution;
  const claim = { events, episodes, dropped, trajectories, objective: objective ?? undefined };
  return 'goals' in model ? checkControlPlan(model, { ...claim, configurations }) : checkSolution(model, claim);
}

function leastDuration({ duration = 0 }: Episode): number {
  return Array.isArray(duration) ? duration[0] : duration;
}

function reachOf(episode: Episode): number {
  return Math.max(episode.deadline ?? 0, (episode.release ?? 0) + leastDuration(episode));
}

function absent(episode: Episode, note: string | undefined, end: number): Track {
  const { id, release: start = 0, deadline } = episode;
  const stretches: Stretch[] = [
    { start, end: deadline ?? end, kind: 'window' },
    { start, end: start + leastDuration(episode), kind: note ? 'conflict' : 'wanted' },
  ];
  return { type: 'stretches', name: id, note, troubled: note !== undefined, stretches };
}

/** Numbers are drawn as levels, and any other values as named stretches. */
function trackOf({ variable: name, steps }: Trajectory, end: number): Track {
  const lasting = steps.filter((_, i) => (steps[i + 1]?.time ?? Infinity) > 0);
  const times = lasting.map(({ time }) => Math.max(0, time));
  const values = lasting.map(({ value }) => value);
  if (values.every((value) => typeof value === 'number')) return { type: 'levels', name, times, values };
  const kinds = [...new Set(values)];
  const stretches = values.map((value, i) => ({
    start: times[i],
    end: times[i + 1] ?? Math.max(end, times[i]),
    label: String(value),
    kind: kinds.indexOf(value),
  }));
  return { type: 'stretches', name, stretches };
}
