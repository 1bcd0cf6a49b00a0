import type { Blackboard } from '../search/blackboard.js';
import type { Clock } from '../search/clock.js';
import { Mirror } from './mirror.js';
import type { WorkerHandle, Workers } from './port.js';

/** Easy problems end before this many milliseconds of search, and so never pay for a thread. */
const HEAD_START = 150;
/** Workers stop this many milliseconds early, so that their last news arrives. */
const LAST_CALL = 60;

/** A worker's first message. */
export interface Briefing {
  readonly task: unknown;
  readonly seed: number;
  readonly thread: number;
  readonly threads: number;
  /** In milliseconds since 1970, which all threads share. */
  readonly since: number;
  readonly limit: number;
}

/** The worker threads of one search, seen from the thread that leads it. */
export class Team<State> {
  private readonly members: { handle: WorkerHandle; mirror: Mirror<State> }[] = [];
  private startAt = performance.now() + HEAD_START;
  private disbanded = false;

  constructor(
    private readonly workers: Workers,
    private readonly board: Blackboard<State>,
    private readonly clock: Clock,
    private readonly seed: number,
  ) {}

  /** To be called at each pause of the search. */
  sync(): void {
    if (performance.now() >= this.startAt) this.start();
    for (const { mirror } of this.members) mirror.send(false);
  }

  disband(): void {
    this.disbanded = true;
    for (const { handle } of this.members) handle.terminate();
  }

  private start(): void {
    const { count, start, task } = this.workers;
    const since = performance.timeOrigin + this.clock.since;
    const limit = this.clock.limit - LAST_CALL;
    this.startAt = Infinity;
    for (let thread = 1; thread <= count; thread++) {
      const handle = start();
      const mirror = new Mirror(this.board, handle);
      this.members.push({ handle, mirror });
      handle.onMessage((message) => this.disbanded || mirror.receive(message));
      handle.postMessage({ task, seed: this.seed, thread, threads: count + 1, since, limit } satisfies Briefing);
    }
  }
}
