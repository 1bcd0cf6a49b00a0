import type { Segment, Solution } from '../model/solution.js';
import type { Compilation } from './compile.js';
import type { Variable } from './expression/formula.js';
import { FlexibleNetwork } from './flexible.js';
import type { ModelSolution, Value } from './model.js';
import type { ResolvedModel } from './resolve/resolved.js';
import type { Assignment } from './state/state-solver.js';

/** `spells` are the states of the plant episode. */
export function decodeSolution(
  model: ResolvedModel,
  { offset, subsystems, problem, plant }: Compilation,
  { times, placements }: Solution<Assignment>,
  spells: readonly Segment<Assignment>[],
): ModelSolution {
  const { grid, variables } = model;
  const ticks = model.events.map((_, event) => times[event + 1] - offset);
  const network = new FlexibleNetwork(model, ticks, (episode) => placements[episode] !== undefined);
  network.endBefore(times[problem.episodes[plant].end] - offset);
  const states = spells
    .filter(({ end }) => end >= offset)
    .map(({ start, state }) => ({ tick: Math.max(start - offset, -1), state: state as readonly number[] }));

  const trajectories: ModelSolution['trajectories'] = variables.map(({ name }) => ({ variable: name, steps: [] }));
  for (const subsystem of subsystems) {
    const own = subsystem.variables.filter((variable) => variable < variables.length);
    const changed = (s: number): number[] => own.filter((v) => states[s].state[v] !== states[s - 1]?.state[v]);
    const changes = [...states.keys()].filter((s) => s > 0 && changed(s).length > 0);
    const members = [...subsystem.demands.keys()];
    const conditions = members.map((member) => member - problem.episodes.length).filter((index) => index >= 0);
    const events = network.addChanges(
      changes.map((s) => states[s].tick),
      members,
      conditions,
    );
    for (const [i, s] of [0, ...changes].entries()) {
      const step = { time: grid.time(states[s].tick), event: events[i - 1] ?? 'origin' };
      for (const v of changed(s))
        trajectories[v].steps.push({ ...step, value: valueAt(variables[v], states[s].state[v]) });
    }
  }
  return {
    events: network.events(),
    episodes: model.episodes.flatMap(({ id, start, end, modes }, index) => {
      const placement = placements[index];
      if (!placement) return [];
      const mode = modes[placement.mode].id;
      return {
        id,
        start: grid.time(ticks[start]),
        end: grid.time(ticks[end]),
        ...(mode === undefined ? {} : { mode }),
      };
    }),
    dropped: model.episodes.filter((_, index) => !placements[index]).map(({ id }) => id),
    trajectories,
    control: network.constraints(),
  };
}

function valueAt({ type, values }: Variable, number: number): Value {
  return type === 'named' ? values[number] : type === 'boolean' ? number === 1 : number;
}
