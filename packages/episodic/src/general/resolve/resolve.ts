import { variablesOf } from '../expression/formula.js';
import type { Names } from '../expression/type-check.js';
import { ModelError, type ModelFault, type Path, quote } from '../fault.js';
import type { EpisodicModel, ModelCondition, ModelConstraint, ModelEpisode } from '../model.js';
import { Events } from './events.js';
import { LARGEST, resolveNames } from './names.js';
import { resolveRequirements } from './requirements.js';
import type { ResolvedCondition, ResolvedConstraint, ResolvedEpisode, ResolvedModel } from './resolved.js';
import { Times } from './times.js';

interface Context {
  readonly names: Names;
  readonly events: Events;
  readonly times: Times;
  readonly faults: ModelFault[];
}

/** Throws a `ModelError` with all the faults of a model, if it has any. */
export function validateModel(model: EpisodicModel): void {
  resolveModel(model);
}

export function resolveModel(model: EpisodicModel): ResolvedModel {
  const faults: ModelFault[] = [];
  const names = resolveNames(model, faults);
  const times = new Times(model.resolution, faults);
  const events = new Events(model, faults);
  const context = { names, events, times, faults };
  const { objective = 'utility', episodes, conditions = [], constraints = [] } = model;
  refuseRepeats(episodes, ['episodes'], faults);
  refuseRepeats(constraints, ['constraints'], faults);
  const wholeTicks = Number.isInteger(times.time(1));
  if (!wholeTicks && !times.isOnGrid(1) && events.list.some((event) => event.integer)) {
    faults.push({ path: ['resolution'], cause: 'with integer events, the resolution must divide 1 or be whole' });
  }
  episodes.forEach(({ optional }, index) => {
    if (!optional || objective !== 'makespan') return;
    faults.push({
      path: ['episodes', index, 'optional'],
      cause: 'nothing may be optional when the objective is makespan',
    });
  });
  const resolved: ResolvedModel = {
    objective,
    grid: times,
    horizon: times.read(model.horizon, ['horizon'], Infinity),
    events: events.list.map((event) => ({ ...event, integer: event.integer && !wholeTicks })),
    variables: names.variables,
    invariants: resolveRequirements(model.invariants, ['invariants'], names, faults),
    initial: resolveRequirements(model.initial, ['initial'], names, faults),
    conditions: conditions.map((condition, index) => resolveCondition(condition, ['conditions', index], context)),
    episodes: episodes.map((episode, index) => resolveEpisode(episode, ['episodes', index], context)),
    constraints: constraints.map((constraint, index) => resolveConstraint(constraint, index, context)),
  };
  if (faults.length > 0) throw new ModelError(faults);
  return resolved;
}

function resolveCondition(condition: ModelCondition, path: Path, { names, times, faults }: Context): ResolvedCondition {
  const start = times.read(condition.start, [...path, 'start'], 0);
  const end = times.read(condition.end, [...path, 'end'], Infinity);
  if (end <= start) faults.push({ path: [...path, 'end'], cause: 'a condition must end after it starts' });
  return { start, end, requirements: resolveRequirements(condition.require, [...path, 'require'], names, faults) };
}

function resolveEpisode(episode: ModelEpisode, path: Path, context: Context): ResolvedEpisode {
  const { names, events, times, faults } = context;
  const { id, point, constant, utility = 1, modes = [] } = episode;
  for (const field of point ? (['start', 'end', 'duration'] as const) : (['at'] as const)) {
    if (episode[field] === undefined) continue;
    const cause = point
      ? `a point episode has no ${field}; name its event with "at"`
      : '"at" needs "point": left, right or both';
    faults.push({ path: [...path, field], cause });
  }
  refuseRepeats(modes, [...path, 'modes'], faults);
  const held = new Set<number>();
  const requirements = resolveRequirements(episode.require, [...path, 'require'], names, faults, held);
  const resolvedModes = modes.map((mode, index) => ({
    id: mode.id,
    utility: mode.utility ?? utility,
    requirements: resolveRequirements(mode.require, [...path, 'modes', index, 'require'], names, faults),
  }));
  if (![utility, ...resolvedModes.map((mode) => mode.utility)].every((value) => Math.abs(value) <= LARGEST)) {
    faults.push({ path: [...path, 'utility'], cause: 'a utility must be a number of at most 1e15' });
  }
  if (constant === true) {
    for (const { formula } of [...requirements, ...resolvedModes.flatMap((mode) => mode.requirements)])
      variablesOf(formula, held);
  }
  for (const [index, name] of (Array.isArray(constant) ? constant : []).entries()) {
    const meaning = names.meanings.get(name);
    const unknown = { name, known: names.variables.map((variable) => variable.name) };
    if (meaning && 'variable' in meaning) held.add(meaning.variable);
    else faults.push({ path: [...path, 'constant', index], cause: `unknown variable ${quote(name)}`, unknown });
  }
  const start = events.find((point ? episode.at : episode.start) ?? `${id}.start`, [...path, point ? 'at' : 'start']);
  return {
    id,
    start,
    end: point ? start : events.find(episode.end ?? `${id}.end`, [...path, 'end']),
    lead: point === 'left' || point === 'both' ? 1 : 0,
    lag: point === 'right' || point === 'both' ? 1 : 0,
    ...durationOf(point ? 0 : episode.duration, [...path, 'duration'], context),
    release: times.read(episode.release, [...path, 'release'], 0),
    deadline: times.read(episode.deadline, [...path, 'deadline'], Infinity),
    optional: episode.optional ?? false,
    requirements,
    held: [...held],
    modes: modes.length > 0 ? resolvedModes : [{ id: undefined, utility, requirements: [] }],
  };
}

function durationOf(
  duration: ModelEpisode['duration'],
  path: Path,
  { times, faults }: Context,
): { minDuration: number; maxDuration: number } {
  if (duration === undefined) return { minDuration: 1, maxDuration: Infinity };
  const [min, max] = Array.isArray(duration) ? duration : [duration];
  const minDuration = times.read(min, path, 0);
  const maxDuration = Array.isArray(duration) ? times.read(max, path, Infinity) : minDuration;
  if (minDuration > maxDuration)
    faults.push({ path, cause: `the least duration, ${min}, is above the greatest, ${max}` });
  if (min > 0 && times.ticks(min) === 0)
    faults.push({ path, cause: `${min} is less than one tick; set a finer resolution` });
  return { minDuration, maxDuration };
}

function resolveConstraint(constraint: ModelConstraint, index: number, context: Context): ResolvedConstraint {
  const { events, times, faults } = context;
  const path = ['constraints', index];
  const { id = index, from, to } = constraint;
  const min = times.read(constraint.min === undefined ? 0 : constraint.min, [...path, 'min'], -Infinity, true);
  const max = times.read(constraint.max, [...path, 'max'], Infinity, true);
  if (min > max) faults.push({ path, cause: `min ${constraint.min ?? 0} is above max ${constraint.max}` });
  const when = [...new Set([from, to].flatMap((name) => events.ownerOf(name) ?? []))];
  return { id, from: events.find(from, [...path, 'from']), to: events.find(to, [...path, 'to']), min, max, when };
}

function refuseRepeats(items: readonly { id?: string }[], path: Path, faults: ModelFault[]): void {
  const seen = new Set<string>();
  items.forEach(({ id }, index) => {
    if (id === undefined) return;
    if (seen.has(id)) faults.push({ path: [...path, index, 'id'], cause: `the id ${quote(id)} is repeated` });
    seen.add(id);
  });
}
