import type { Compiled } from '../compile/compiled.js';
import type { Lit } from '../core/literal.js';
import { Choice } from '../model/choice.js';
import { type Expr, Formula, finiteNumber } from '../model/expression.js';
import type { Solution } from '../model/solution.js';
import { Heap } from './heap.js';
import { search } from './limits.js';

const MAX_VALUES = 100_000;

/** A variable to decide, and what each of its values costs. Make one with `decision`. */
export interface Decision {
  /** Cheapest first. Exactly one of them holds. */
  readonly options: readonly { readonly holds: Formula; readonly cost: number }[];
}

export interface Ranked {
  solution: Solution;
  /** The sum of the costs of its decisions. */
  cost: number;
}

export function decision(variable: Formula, cost: (value: boolean) => number): Decision;
export function decision<T>(variable: Choice<T>, cost: (value: T) => number): Decision;
export function decision(variable: Expr, cost: (value: number) => number): Decision;
export function decision(variable: Expr | Choice<unknown>, cost: (value: never) => number): Decision {
  const options = valuesOf(variable).map(([value, holds]) => ({
    holds,
    cost: finiteNumber(cost(value as never), 'A cost'),
  }));
  return { options: options.sort((a, b) => a.cost - b.cost) };
}

function valuesOf(variable: Expr | Choice<unknown>): [unknown, Formula][] {
  if (variable instanceof Choice) return variable.values.map((value, i) => [value, variable.index.eq(i)]);
  if (variable instanceof Formula)
    return [
      [false, variable.not()],
      [true, variable],
    ];
  const { node } = variable;
  if (node.kind !== 'variable' || variable.sort === 'real')
    throw new TypeError('A decision is a Boolean, a choice or an integer variable');
  if (node.domain.reduce((count, [min, max]) => count + max - min + 1, 0) > MAX_VALUES) {
    throw new RangeError(`${node.name} has more than ${MAX_VALUES} values, too many for a decision`);
  }
  return node.domain.flatMap(([min, max]) =>
    Array.from({ length: max - min + 1 }, (_, i): [unknown, Formula] => [min + i, variable.eq(min + i)]),
  );
}

/**
 * A set of assignments: each decision has the option `rank`, or, unless it is `fixed`, a dearer one. To save memory it
 * is kept as its parent, split on a conflict: the decisions before `place` stay, and that at `place` moves on.
 */
interface Subspace {
  cost: number;
  parent: Subspace | undefined;
  split: readonly number[];
  place: number;
}

/**
 * Conflict-directed A* (Williams and Ragno, 2007). It takes the cheapest assignment of the cheapest subspace. If that
 * holds a known conflict, or the engine finds a new one in it, the subspace gives way to those that resolve the
 * conflict. These are disjoint, so no assignment comes twice.
 */
export function* bestFirst(compiled: Compiled, decisions: readonly Decision[]): Generator<number | Ranked, void, void> {
  const { engine, formulas } = compiled;
  const lits = decisions.map((each) => each.options.map(({ holds }) => formulas.literal(holds)));
  const costOf = (i: number, rank: number): number => decisions[i].options[rank].cost;
  const total = (ranks: Int32Array): number => ranks.reduce((sum, rank, i) => sum + costOf(i, rank), 0);
  // Without this, an infeasible model would be refuted subspace by subspace.
  if ((yield* search(engine)) !== 'satisfiable') return;

  const conflicts = new Conflicts();
  const queue = new Heap<Subspace>();
  queue.push({ cost: total(new Int32Array(lits.length)), parent: undefined, split: [], place: 0 });
  for (let space = queue.pop(); space; space = queue.pop()) {
    const { ranks, fixed } = unfold(space, lits.length);
    const candidate = lits.map((each, i) => each[ranks[i]]);
    let conflict = conflicts.findIn(ranks, fixed);
    yield 1 + 0.1 * lits.length + conflicts.takeWork();
    if (conflict === undefined) {
      // The fixed decisions go first, so that the core leans on them and leaves little to split on.
      engine.assume([...candidate.filter((_, i) => fixed[i]), ...candidate.filter((_, i) => !fixed[i])]);
      conflict = [...candidate.keys()];
      if ((yield* search(engine)) === 'satisfiable') yield { solution: compiled.solution(), cost: total(ranks) };
      else {
        const blamed = new Set<Lit>(engine.core);
        conflict = conflict.filter((i) => blamed.has(candidate[i]));
        conflicts.add(conflict, ranks);
      }
    }
    const split = conflict.filter((i) => !fixed[i] && ranks[i] + 1 < lits[i].length);
    const cost = total(ranks);
    for (const [place, i] of split.entries()) {
      queue.push({ cost: cost + (costOf(i, ranks[i] + 1) - costOf(i, ranks[i])), parent: space, split, place });
    }
  }
}

function unfold(space: Subspace, count: number): { ranks: Int32Array; fixed: Uint8Array } {
  const ranks = new Int32Array(count);
  const fixed = new Uint8Array(count);
  for (let at = space; at.parent; at = at.parent) {
    ranks[at.split[at.place]]++;
    for (let i = 0; i < at.place; i++) fixed[at.split[i]] = 1;
  }
  return { ranks, fixed };
}

/** Partial assignments that are known to be inconsistent, filed under their dearest member. */
class Conflicts {
  private readonly filed = new Map<number, { members: number[]; ranks: number[] }[]>();
  private looked = 0;

  add(members: number[], ranks: Int32Array): void {
    const dearest = members.reduce((best, i) => (ranks[i] > ranks[best] ? i : best), members[0] ?? 0);
    const key = dearest * MAX_VALUES + ranks[dearest];
    const list = this.filed.get(key) ?? [];
    list.push({ members, ranks: members.map((i) => ranks[i]) });
    this.filed.set(key, list);
  }

  /** Of the conflicts in an assignment, the one with the fewest decisions that can move. */
  findIn(ranks: Int32Array, fixed: Uint8Array): number[] | undefined {
    let best: number[] | undefined;
    let fewest = Infinity;
    for (const [decision, rank] of ranks.entries()) {
      for (const conflict of this.filed.get(decision * MAX_VALUES + rank) ?? []) {
        this.looked++;
        if (!conflict.members.every((i, k) => ranks[i] === conflict.ranks[k])) continue;
        const free = conflict.members.reduce((count, i) => count + 1 - fixed[i], 0);
        if (free < fewest) [best, fewest] = [conflict.members, free];
      }
    }
    return best;
  }

  takeWork(): number {
    const work = 0.03 * this.looked;
    this.looked = 0;
    return work;
  }
}
