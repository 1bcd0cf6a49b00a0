import minisat from './minisat.cjs';
import type { Pairs } from './relation.js';

/** MiniSat has a fixed heap of 64 MB and cannot be interrupted, so it is not given more than this. */
const MOST_LITERALS = 200_000;

/** `open`: ask again. `unknown`: Φ is too large. */
export type Verdict = 'consistent' | 'inconsistent' | 'open' | 'unknown';

/**
 * Line 1 of Algorithm 4: does any total order satisfy Φ?
 *
 * Only the pairs of events that Φ mentions get a variable. Transitivity would take a cubic number of clauses, so a
 * cycle is forbidden only once an assignment has shown it.
 */
export class Satisfiability {
  calls = 0;
  private solver: ReturnType<typeof minisat.createMiniSat> | undefined;
  /** By variable, from 1: the two events, the first of which comes first if the variable is true. */
  private readonly pairs: [number, number][] = [[0, 0]];
  private readonly variables = new Map<number, number>();
  private literals = 0;
  private loaded = 0;
  /** By event: its position in an order that satisfies the conflicts loaded so far. */
  private witness: Int32Array | undefined;

  /** `conflicts` may grow between calls. */
  constructor(
    private readonly size: number,
    private readonly conflicts: readonly Pairs[],
  ) {}

  /** At most one call of MiniSat. */
  check(): Verdict {
    const { witness, conflicts } = this;
    if (witness && !conflicts.slice(this.loaded).some((conflict) => shows(witness, conflict))) return 'consistent';
    this.witness = undefined;
    for (; this.loaded < conflicts.length && this.literals <= MOST_LITERALS; this.loaded++) {
      this.forbid(conflicts[this.loaded]);
    }
    if (this.literals > MOST_LITERALS) return 'unknown';
    const values = this.solve();
    if (!values) return this.literals > MOST_LITERALS ? 'unknown' : 'inconsistent';
    const successors = Array.from({ length: this.size + 1 }, (): number[] => []);
    for (let variable = 1; variable < this.pairs.length; variable++) {
      const [a, b] = this.pairs[variable];
      if (values[variable]) successors[a].push(b);
      else successors[b].push(a);
    }
    const position = sortTopologically(successors);
    if (!position.includes(-1)) {
      this.witness = position;
      return 'consistent';
    }
    position.forEach((place, event) => {
      const cycle = place === -1 && shortestCycle(successors, event);
      if (cycle) this.forbid(cycle);
    });
    return 'open';
  }

  private solve(): readonly boolean[] | undefined {
    if (!this.solver) return [];
    this.calls++;
    try {
      return this.solver.solve() ? this.solver.getSolution() : undefined;
    } catch (error) {
      // It throws a string when its heap is full.
      if (typeof error !== 'string') throw error;
      this.literals = Infinity;
      return undefined;
    }
  }

  private forbid(conflict: Pairs): void {
    const clause: number[] = [];
    for (let k = 0; k < conflict.length; k += 2) clause.push(-this.literal(conflict[k], conflict[k + 1]));
    this.literals += clause.length;
    this.solver ??= minisat.createMiniSat();
    this.solver.addClause(clause);
  }

  private literal(before: number, after: number): number {
    if (before > after) return -this.literal(after, before);
    const key = before * (this.size + 1) + after;
    let variable = this.variables.get(key);
    if (variable === undefined) {
      variable = this.pairs.push([before, after]) - 1;
      this.variables.set(key, variable);
    }
    return variable;
  }
}

function shows(position: Int32Array, conflict: Pairs): boolean {
  for (let k = 0; k < conflict.length; k += 2) if (position[conflict[k]] > position[conflict[k + 1]]) return false;
  return true;
}

/** Positions by event, with -1 for those on or after a cycle. */
function sortTopologically(successors: readonly (readonly number[])[]): Int32Array {
  const waiting = new Int32Array(successors.length);
  for (const list of successors) for (const event of list) waiting[event]++;
  const position = new Int32Array(successors.length).fill(-1);
  const ready = [...successors.keys()].filter((event) => waiting[event] === 0);
  for (const [place, event] of ready.entries()) {
    position[event] = place;
    for (const next of successors[event]) if (--waiting[next] === 0) ready.push(next);
  }
  return position;
}

function shortestCycle(successors: readonly (readonly number[])[], start: number): Pairs | undefined {
  const parents = new Map([[start, start]]);
  for (const event of parents.keys()) {
    for (const next of successors[event]) {
      if (next === start) {
        const cycle = [event, start];
        for (let at = event; at !== start; at = parents.get(at) as number) cycle.push(parents.get(at) as number, at);
        return cycle;
      }
      if (!parents.has(next)) parents.set(next, event);
    }
  }
  return undefined;
}
