import type { Conflict, Solution } from '../model/solution.js';
import type { Blackboard } from '../search/blackboard.js';
import type { Port } from './port.js';

interface News<State> {
  readonly best: Solution<State> | undefined;
  readonly bound: number;
  readonly conflict: Conflict | undefined;
}

/** Keeps a blackboard in step with one in another thread. */
export class Mirror<State> {
  /** What the other side is known to have. */
  private cost = Infinity;
  private bound = -Infinity;
  private quietUntil = 0;

  constructor(
    private readonly board: Blackboard<State>,
    private readonly port: Port,
  ) {}

  receive(message: unknown): void {
    const { board } = this;
    const { best, bound, conflict } = message as News<State>;
    if (best && board.offer(best)) this.cost = board.cost;
    if (conflict) board.refute(conflict);
    board.raiseBound(bound);
    this.bound = Math.max(this.bound, bound);
  }

  /** Sends what is new. Copying a solution takes time, so unless it is urgent this keeps to a twentieth of it. */
  send(urgent: boolean): void {
    const { best, cost, bound, conflict } = this.board;
    const began = performance.now();
    if ((!urgent && began < this.quietUntil) || (cost >= this.cost && bound <= this.bound && !conflict)) return;
    this.port.postMessage({ best: cost < this.cost ? best : undefined, bound, conflict } satisfies News<State>);
    this.cost = cost;
    this.bound = bound;
    this.quietUntil = began + 40 * (performance.now() - began);
  }
}
