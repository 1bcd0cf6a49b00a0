import { Engine, type EngineOptions, FALSE, type Lit, not, TRUE } from '@amundsen/opsat';
import { ORIGIN, type Problem } from '../model/problem.js';
import type { Work } from '../model/work.js';
import { postLoads } from './capacity.js';
import { Choices } from './choices.js';
import { gridOf } from './grid.js';
import { isMachine, listLoads } from './loads.js';
import { listOptions } from './options.js';
import { Timeline } from './timeline.js';

/** Sums of a few times on the grid must be exact. */
const LONGEST_HORIZON = 2 ** 49;

/** A problem in OpSat's terms, without its objective and without what only the state solver knows. */
export interface Encoding<State> {
  readonly problem: Problem<State>;
  readonly engine: Engine;
  /** By episode. */
  readonly choices: readonly Choices<State>[];
  readonly timeline: Timeline<State>;
}

/** Undefined if the problem's times are too long and too fine for exact arithmetic. */
export function* encode<State>(problem: Problem<State>, tuning: EngineOptions): Work<Encoding<State> | undefined> {
  const { episodes, constraints } = problem;
  const options = yield* listOptions(problem);
  const loads = yield* listLoads(problem, options);
  const grid = gridOf(problem, options, loads);
  if (grid.horizon > LONGEST_HORIZON) return undefined;

  const engine = new Engine(tuning);
  // On machines the order settles everything. Shared capacity needs decisions on times as well.
  const timeline = new Timeline(engine, problem, grid, !loads.every(isMachine));
  const shared = sharedEvents(problem);
  const choices: Choices<State>[] = [];
  for (const [index, episode] of episodes.entries()) {
    const own = new Choices(engine, episode, options[index]);
    choices.push(own);
    if (own.present === FALSE) continue;
    timeline.addEpisode(index, own.present, !shared[episode.start] && !shared[episode.end]);
    for (const [i, { windows }] of options[index]?.entries() ?? []) {
      const within = windows.map(({ start, end }) =>
        implying(engine, [timeline.notBefore(episode.start, start), timeline.notAfter(episode.end, end)]),
      );
      engine.addClause([not(own.picks[i]), ...within]);
    }
    yield 10 + 5 * own.picks.length;
  }
  for (const { from, to, min, max, when } of constraints) {
    const condition = impliedBy(
      engine,
      when.map((episode) => choices[episode].present),
    );
    if (condition !== FALSE) timeline.constrain(from, to, min, max, condition);
    yield 4;
  }
  yield* postLoads(engine, episodes, loads, choices, timeline);
  return { problem, engine, choices, timeline };
}

/** By event: whether anything but one episode, or constraints that are void without it, depends on it. */
function sharedEvents<State>({ eventCount, episodes, constraints }: Problem<State>): Uint8Array {
  const shared = new Uint8Array(eventCount);
  const owner = new Int32Array(eventCount).fill(-1);
  shared[ORIGIN] = 1;
  for (const [index, { start, end }] of episodes.entries()) {
    for (const event of [start, end]) {
      if (owner[event] >= 0) shared[event] = 1;
      owner[event] = index;
    }
  }
  for (const { from, to, when } of constraints) {
    for (const event of [from, to]) if (!when.includes(owner[event])) shared[event] = 1;
  }
  return shared;
}

/** A literal that makes all of `lits` true, and that may be true if they are. */
function implying(engine: Engine, lits: readonly Lit[]): Lit {
  return conjunction(lits, (open) => {
    const lit = engine.newBool();
    for (const part of open) engine.addClause([not(lit), part]);
    return lit;
  });
}

/** A literal that is true if all of `lits` are, and that may be false otherwise. */
function impliedBy(engine: Engine, lits: readonly Lit[]): Lit {
  return conjunction(lits, (open) => {
    const lit = engine.newBool(false);
    engine.addClause([lit, ...open.map(not)]);
    return lit;
  });
}

function conjunction(lits: readonly Lit[], define: (open: readonly Lit[]) => Lit): Lit {
  const open = [...new Set(lits)].filter((lit) => lit !== TRUE);
  if (open.includes(FALSE)) return FALSE;
  return open.length > 1 ? define(open) : (open[0] ?? TRUE);
}
