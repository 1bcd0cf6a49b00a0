import { type Engine, type Lit, not, type Theory, TRUE } from '@amundsen/opsat';
import type { Episode } from '../model/problem.js';
import type { Blackboard } from '../search/blackboard.js';
import type { Choices } from './choices.js';
import type { Timeline } from './timeline.js';

export interface Objective {
  /** From now on, admits only what improves on the board. To be called at the root. */
  tighten(): void;
  /** No solution that it admits costs less. */
  readonly bound: number;
  /** Assumes a cost a little above the bound. Once the engine has refuted that, the bound is above it. */
  aimLow?(): void;
}

export function makespanObjective<State>(
  engine: Engine,
  episodes: readonly Episode[],
  choices: readonly Choices<State>[],
  timeline: Timeline<State>,
  board: Blackboard<State>,
): Objective {
  const { unit } = timeline.grid;
  const ends = episodes.map(({ end }, index) => ({ event: end, condition: choices[index].present }));
  const makespan = timeline.latestOf(ends.filter((_, index) => episodes[index].modes.length > 0));
  return {
    tighten: () => engine.addClause([engine.atMost(makespan, Math.ceil(board.cost / unit) - 1)]),
    aimLow() {
      // A refuted assumption is false at the root, so each call aims higher than the last.
      const least = Math.max(engine.rootMin(makespan), Math.ceil(board.bound / unit));
      const gap = Math.max(0, Math.ceil(board.cost / unit) - 1 - least);
      engine.assume([engine.atMost(makespan, least + Math.floor(gap / 4))]);
    },
    get bound() {
      return engine.rootMin(makespan) * unit;
    },
  };
}

/** One outcome of an episode: a mode, or absence. */
interface Outcome {
  readonly lit: Lit;
  readonly utility: number;
}

/** The sum of each episode's best outcome still open must improve on the board. Utilities may be any real numbers. */
export class UtilityObjective<State> implements Objective, Theory {
  bound = -Infinity;
  private readonly id: number;
  /** By episode that can be present, the most useful first. */
  private readonly outcomes: Outcome[][];
  /** By the same: the best outcome that is not ruled out. */
  private readonly best: Int32Array;
  /** More than a sum's rounding can amount to. */
  private readonly noise: number;

  constructor(
    private readonly engine: Engine,
    episodes: readonly Episode[],
    choices: readonly Choices<State>[],
    private readonly board: Blackboard<State>,
  ) {
    this.id = engine.addTheory(this, 1);
    this.outcomes = choices.flatMap(({ modes, present }, index) => {
      const outcomes = modes.map((lit, mode) => ({ lit, utility: episodes[index].modes[mode] }));
      if (present !== TRUE) outcomes.push({ lit: not(present), utility: 0 });
      return modes.length > 0 ? [outcomes.sort((a, b) => b.utility - a.utility)] : [];
    });
    this.best = new Int32Array(this.outcomes.length);
    const all = this.outcomes.flat();
    this.noise = 1e-14 * all.reduce((sum, { utility }) => sum + Math.abs(utility), 0);
    for (const { lit } of all) engine.watchLit(not(lit), this.id);
  }

  tighten(): void {
    this.engine.wake(this.id);
  }

  propagate(): boolean {
    const { engine, outcomes, best, board, noise } = this;
    engine.charge(0.03 * outcomes.length);
    // Summed as `costOf` sums, so that the two agree to the last bit once all is decided.
    let cost = 0;
    for (const [i, list] of outcomes.entries()) {
      let open = 0;
      while (open < list.length - 1 && engine.isFalse(list[open].lit)) open++;
      best[i] = open;
      cost -= list[open].utility;
    }
    if (engine.level === 0) this.bound = cost;
    if (!board.improves(cost)) {
      this.becauseLosses(cost, -1);
      return engine.fail();
    }
    for (const [i, list] of outcomes.entries()) {
      for (let k = list.length - 1; k > best[i]; k--) {
        const costThen = cost + list[best[i]].utility - list[k].utility - noise;
        if (board.improves(costThen)) break;
        if (engine.isFalse(list[k].lit)) continue;
        this.becauseLosses(costThen, i);
        if (!engine.imply(not(list[k].lit))) return false;
      }
    }
    return true;
  }

  /** States the better outcomes that are ruled out, but for those without which the cost would still be too high. */
  private becauseLosses(cost: number, except: number): void {
    const { engine, best } = this;
    let left = cost - this.noise;
    engine.charge(0.02 * best.length);
    for (const [i, list] of this.outcomes.entries()) {
      if (best[i] === 0 || i === except) continue;
      const loss = list[0].utility - list[best[i]].utility;
      if (loss === 0) continue;
      if (!this.board.improves(left - loss)) left -= loss;
      else for (let k = 0; list[k].utility > list[best[i]].utility; k++) engine.because(not(list[k].lit));
    }
  }
}
