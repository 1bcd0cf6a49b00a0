// The checker. It shares the reading of a model with the solver, and nothing else.

import { holds } from './expression/evaluate.js';
import type { Variable } from './expression/formula.js';
import { quote } from './fault.js';
import type { EpisodicModel, ModelSolution, Value } from './model.js';
import { resolveModel } from './resolve/resolve.js';
import type { Requirement, ResolvedEpisode, ResolvedModel } from './resolve/resolved.js';

type Claim = Omit<ModelSolution, 'control'> & { objective?: number };

/** The state from `start` until `end`, in ticks. */
interface Spell {
  readonly start: number;
  readonly end: number;
  readonly state: readonly number[];
}

/** Everything that is wrong with a solution, in sentences; nothing if it is valid. */
export function checkSolution(model: EpisodicModel, solution: Claim): string[] {
  return faultsOf(resolveModel(model), solution);
}

export function faultsOf(model: ResolvedModel, solution: Claim): string[] {
  const faults: string[] = [];
  const times = readTimes(model, solution, faults);
  const spells = readSpells(model, solution, faults);
  if (faults.length > 0) return faults;
  const demand = (who: string, requirements: readonly Requirement[], during: readonly Spell[]): void => {
    for (const { text, formula } of requirements) {
      const broken = during.find(({ state }) => !holds(formula, state));
      if (broken) faults.push(`${who} needs ${quote(text)}, which is false at ${model.grid.time(broken.start)}`);
    }
  };
  demand('the model', model.invariants, spells);
  demand('the initial state', model.initial, spells.slice(0, 1));

  const claims = new Map(solution.episodes.map((claim) => [claim.id, claim]));
  const listed = [...solution.episodes.map(({ id }) => id), ...solution.dropped];
  const ids = new Set(listed);
  if (listed.length !== model.episodes.length || !model.episodes.every(({ id }) => ids.has(id))) {
    faults.push('the episodes and the dropped ones are not those of the model, once each');
  }
  let utility = 0;
  let makespan = 0;
  for (const episode of model.episodes) {
    const who = quote(episode.id);
    const claim = claims.get(episode.id);
    const mode = episode.modes.find(({ id }) => id === claim?.mode);
    if (!claim || !mode) {
      if (claim || !episode.optional) faults.push(claim ? `${who} has no such mode` : `${who} is not optional`);
      continue;
    }
    const [start, end] = [times[episode.start], times[episode.end]];
    if (start !== model.grid.ticks(claim.start) || end !== model.grid.ticks(claim.end)) {
      faults.push(`${who} does not start and end at its events`);
    }
    faults.push(...timingFaults(episode, start, end).map((fault) => `${who} ${fault}`));
    const during = within(spells, start - episode.lead, end + episode.lag);
    demand(who, [...episode.requirements, ...mode.requirements], during);
    for (const variable of episode.held) {
      if (during.every(({ state }) => state[variable] === during[0].state[variable])) continue;
      faults.push(`${who} needs ${quote(model.variables[variable].name)} to stay constant`);
    }
    utility += mode.utility;
    makespan = Math.max(makespan, end + episode.lag);
  }
  for (const [index, { start, end, requirements }] of model.conditions.entries()) {
    // The plan is over a tick after its last episode.
    demand(`conditions[${index}]`, requirements, within(spells, start, Math.min(end, makespan + 1)));
  }
  for (const { id, from, to, min, max, when } of model.constraints) {
    if (!when.every((episode) => claims.has(model.episodes[episode].id))) continue;
    if (!(times[to] - times[from] >= min && times[to] - times[from] <= max))
      faults.push(`the constraint ${id} is broken`);
  }
  const objective = model.objective === 'utility' ? utility : model.grid.time(makespan);
  if (!(Math.abs(objective - (solution.objective ?? objective)) <= 1e-9 * Math.max(1, Math.abs(objective)))) {
    faults.push(`the objective is ${objective}, not ${solution.objective}`);
  }
  return faults;
}

function within(spells: readonly Spell[], start: number, end: number): Spell[] {
  return spells.filter((spell) => Math.max(spell.start, start) < Math.min(spell.end, end));
}

function timingFaults(
  { minDuration, maxDuration, release, deadline }: ResolvedEpisode,
  start: number,
  end: number,
): string[] {
  const faults: string[] = [];
  if (end - start < minDuration) faults.push('is too short');
  if (end - start > maxDuration) faults.push('is too long');
  if (start < release) faults.push('starts before its release');
  if (end > deadline) faults.push('ends after its deadline');
  return faults;
}

/** By event; NaN where the solution gives none. */
function readTimes({ events, grid, horizon }: ResolvedModel, solution: Claim, faults: string[]): number[] {
  const given = new Map(solution.events.map(({ id, time }) => [id, time]));
  if (solution.events.some(({ time }, i) => time < solution.events[i - 1]?.time))
    faults.push('the events are out of order');
  return events.map(({ name, integer, implicit }, event) => {
    const time = given.get(name);
    const fault = (cause: string): number => faults.push(`the event ${quote(name)} ${cause}`);
    if (time === undefined) {
      if (!implicit) fault('has no time');
      return Number.NaN;
    }
    const ticks = grid.ticks(time);
    if (grid.time(ticks) !== time) fault('is not at a whole tick');
    if (!(ticks >= 0 && ticks <= (event === 0 ? 0 : horizon)))
      fault(event === 0 ? 'is not at 0' : 'is outside the horizon');
    if (integer && !Number.isInteger(time)) fault('is not at an integer');
    return ticks;
  });
}

function readSpells({ variables, grid }: ResolvedModel, solution: Claim, faults: string[]): Spell[] {
  const given = new Map(solution.trajectories.map(({ variable, steps }) => [variable, steps]));
  const changes = new Map<number, [variable: number, value: number][]>([[-1, []]]);
  variables.forEach((variable, index) => {
    const steps = given.get(variable.name) ?? [];
    const ticks = steps.map(({ time }) => grid.ticks(time));
    if (ticks[0] !== -1 || !ticks.every((tick, i) => i === 0 || tick > ticks[i - 1])) {
      faults.push(`the steps of ${quote(variable.name)} do not run in order from the tick before 0`);
    }
    steps.forEach(({ value }, i) => {
      const number = numberOf(variable, value);
      if (!(number >= variable.min && number <= variable.max))
        faults.push(`${value} is not a value of ${quote(variable.name)}`);
      if (!changes.get(ticks[i])?.push([index, number])) changes.set(ticks[i], [[index, number]]);
    });
  });
  const starts = [...changes.keys()].sort((a, b) => a - b);
  const state: number[] = [];
  return starts.map((start, i) => {
    for (const [variable, value] of changes.get(start) ?? []) state[variable] = value;
    return { start, end: starts[i + 1] ?? Infinity, state: [...state] };
  });
}

/** NaN or −1 for a value of another type. */
function numberOf({ type, values }: Variable, value: Value): number {
  if (type === 'named') return values.indexOf(value as string);
  if (type === 'boolean') return typeof value === 'boolean' ? Number(value) : Number.NaN;
  return (type === 'integer' ? Number.isInteger(value) : Number.isFinite(value)) ? (value as number) : Number.NaN;
}
