import type { Conflict, Move, Precedence } from '@amundsen/cdito';
import type { Work } from '../model/work.js';
import type { Choice } from './choice.js';
import { applyMoves, type Effect } from './main-components.js';
import type { Point, Span } from './spans.js';
import type { Core, StateChecker } from './state-checker.js';

/** Incremental state consistency (6.6): follows a total order through its moves, and checks only what they put in doubt. */
export class Isc<State> {
  private readonly order: Point[];
  /** Of the moves since `cores` was found. */
  private effect: Effect = 'changed';
  private cores: readonly Core[] = [];

  constructor(
    private readonly checker: StateChecker<State>,
    private readonly choice: Choice,
    order: readonly Point[],
  ) {
    this.order = [...order];
  }

  apply(moves: readonly Move<Point>[]): void {
    this.effect = applyMoves(this.order, moves, this.effect);
  }

  /** Cores that the order shows; none if it is consistent. */
  *check(): Work<readonly Core[]> {
    // Tightening cannot mend an inconsistent order, nor relaxing break a consistent one.
    const settled = this.effect === 'none' || this.effect === (this.cores.length > 0 ? 'tightened' : 'relaxed');
    if (!settled) this.cores = (yield* this.checker.check(this.order, this.choice)).cores;
    this.effect = 'none';
    return this.cores;
  }
}

/**
 * Eq. 6.2: spans overlap when each start comes before each end. Where constant episodes tie stages together, a core
 * has several overlaps, and the conflict takes the precedences of all.
 */
export function stateConflict({ overlaps }: Core, points: readonly Point[]): Conflict<Point> {
  const conflict: Precedence<Point>[] = [];
  for (const overlap of overlaps) {
    const member = (span: Span): boolean => overlap.includes(span);
    const ends = points.filter((point) => point.ends.some(member));
    for (const start of points) if (start.starts.some(member)) for (const end of ends) conflict.push([start, end]);
  }
  return conflict;
}
