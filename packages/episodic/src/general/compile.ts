import type { StateSolver } from '../model/domain.js';
import { type Episode, ORIGIN, type Problem, type TemporalConstraint } from '../model/problem.js';
import { all, type Formula, not, type Variable } from './expression/formula.js';
import { ModelError } from './fault.js';
import type { Requirement, ResolvedEpisode, ResolvedModel } from './resolve/resolved.js';
import { type Assignment, generalStateSolver } from './state/state-solver.js';
import { type Demand, type Subsystem, subsystemsOf } from './state/subsystems.js';

/**
 * The model's own episodes and constraints keep their indices, and its event i is event i + 1. Its time 0 is tick
 * `offset`, which leaves room before it for left point episodes.
 */
export interface Compilation {
  readonly problem: Problem<Assignment>;
  readonly offset: number;
  /** The episode of the initial state. */
  readonly initial: number;
  /** The episode whose states are the trajectories (5.2, step 4.2). It outlasts all others by a tick, to come to rest. */
  readonly plant: number;
  readonly subsystems: readonly Subsystem[];
  readonly solveAtRest: StateSolver<Assignment>;
  /** Fires when a state solver meets a query that doubles cannot settle. Whatever runs one must then stop. */
  readonly missed: AbortSignal;
}

const ZERO = 1;

export function compile(model: ResolvedModel): Compilation {
  const unit = model.grid.ticks(1);
  const bits = model.events.some((event) => event.integer) ? bitsNeeded(model, unit) : 0;
  const offset = bits > 0 ? 2 ** (bits + 1) * unit : 1;
  const draft = new Draft(model);
  for (const { from, to, min, max, when } of model.constraints) draft.constrain(from + 1, to + 1, min, max, when);
  draft.constrain(ORIGIN, ZERO, offset, offset);
  for (let event = 1; event < model.events.length; event++) draft.constrain(ZERO, event + 1, 0, model.horizon);
  for (const episode of model.episodes) addEpisode(draft, episode, offset);

  const last = draft.newEvent();
  draft.constrain(ZERO, last, 1, Infinity);
  for (const [index, { end }] of draft.episodes.entries()) draft.constrain(end, last, 1, Infinity, [index]);
  const initial = draft.hidden(draft.newEvent(), ZERO, 1, 1, formulasOf(model.initial));
  const plant = draft.hidden(ORIGIN, last, 1, Infinity, []);
  for (const [event, { integer }] of model.events.entries())
    if (integer) makeInteger(draft, event + 1, unit, bits, offset);

  const { eventCount, episodes, constraints, variables, demands } = draft;
  const conditions = model.conditions.map(({ start, end, requirements }) => {
    demands.push({ formulas: formulasOf(requirements), modes: [], held: [] });
    return { start: offset + start, end: offset + end };
  });
  const subsystems = subsystemsOf(variables.length, formulasOf(model.invariants), demands);
  const miss = new AbortController();
  const system = { variables, subsystems, plant, firstCondition: episodes.length, onMiss: () => miss.abort() };
  const domain = { solveStates: generalStateSolver(system) };
  const problem = { eventCount, episodes, constraints, conditions, objective: model.objective, domain };
  return {
    problem,
    offset,
    initial,
    plant,
    subsystems,
    solveAtRest: generalStateSolver(system, true),
    missed: miss.signal,
  };
}

class Draft {
  eventCount: number;
  readonly episodes: Episode[] = [];
  readonly demands: Demand[] = [];
  readonly constraints: TemporalConstraint[] = [];
  readonly variables: Variable[];

  constructor({ events, variables }: ResolvedModel) {
    this.eventCount = events.length + 1;
    this.variables = [...variables];
  }

  newEvent(): number {
    return this.eventCount++;
  }

  constrain(from: number, to: number, min: number, max: number, when: readonly number[] = []): void {
    this.constraints.push({ from, to, min, max, when });
  }

  /** An episode that the model does not list: required, uniform and of no utility. */
  hidden(start: number, end: number, minDuration: number, maxDuration: number, formulas: readonly Formula[]): number {
    this.demands.push({ formulas, modes: [], held: [] });
    const rest = { release: 0, deadline: Infinity, constant: false, optional: false, modes: [0] };
    return this.episodes.push({ start, end, minDuration, maxDuration, ...rest }) - 1;
  }
}

function addEpisode(draft: Draft, episode: ResolvedEpisode, offset: number): void {
  const { lead, lag, held, modes, optional } = episode;
  const when = [draft.episodes.length];
  const start = lead > 0 ? draft.newEvent() : episode.start + 1;
  const end = lag > 0 ? draft.newEvent() : episode.end + 1;
  if (lead > 0 && lag > 0) draft.constrain(start, episode.start + 1, lead, lead, when);
  const choices = modes.map((mode) => all(formulasOf(mode.requirements)));
  const formulas = formulasOf(episode.requirements);
  draft.demands.push(
    modes.length > 1 ? { formulas, modes: choices, held } : { formulas: [...formulas, ...choices], modes: [], held },
  );
  draft.episodes.push({
    start,
    end,
    minDuration: episode.minDuration + lead + lag,
    maxDuration: episode.maxDuration + lead + lag,
    release: offset + episode.release - lead,
    deadline: offset + episode.deadline + lag,
    constant: held.length > 0,
    optional,
    modes: modes.map((mode) => mode.utility),
  });
}

/**
 * No temporal constraint can say that an event is an integer among reals, but episodes can. Before time 0, a chain of
 * steps adds up to the event's time, and step k is either nothing or 2^k units: an episode that covers everything in
 * between contradicts one at the step's end.
 */
function makeInteger(draft: Draft, event: number, unit: number, bits: number, offset: number): void {
  let from = ORIGIN;
  for (let bit = bits - 1; bit >= 0; bit--) {
    const step = 2 ** bit * unit;
    const variable = draft.variables.push({ name: 'step', type: 'boolean', min: 0, max: 1, values: [] }) - 1;
    const between: Formula = { kind: 'is', variable, value: 1 };
    const [inside, to] = [draft.newEvent(), draft.newEvent()];
    draft.constrain(from, to, 0, step);
    draft.constrain(from, inside, 1, 1);
    draft.hidden(inside, draft.newEvent(), step - 1, step - 1, [between]);
    draft.hidden(to, draft.newEvent(), 1, 1, [not(between)]);
    from = to;
  }
  draft.constrain(from, event, offset, offset);
}

/** Enough for the earliest schedule of any order: between two integer events, a path uses each bound at most once. */
function bitsNeeded({ horizon, events, episodes, constraints }: ResolvedModel, unit: number): number {
  const forced = [
    ...episodes.map(({ minDuration, release }) => minDuration + release + 2),
    ...constraints.map(({ min, max }) => Math.max(0, min, -max)),
  ];
  const path = forced.reduce((sum, ticks) => sum + ticks, unit);
  const latest = Math.min(horizon, events.filter((event) => event.integer).length * path);
  if (latest > 1e14)
    throw new ModelError([
      { path: ['horizon'], cause: 'integer events this late need a horizon or a coarser resolution' },
    ]);
  return Math.max(1, Math.floor(latest / unit).toString(2).length);
}

function formulasOf(requirements: readonly Requirement[]): Formula[] {
  return requirements.map(({ formula }) => formula);
}
