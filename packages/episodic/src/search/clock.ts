import type { Work } from '../model/work.js';

/** How long the search may hold the thread, in milliseconds. */
const SLICE = 20;

/** A time limit and an abort signal, and the one loop that runs work under them. */
export class Clock {
  /**
   * @param since when the limit began, as `performance.now()` counts
   * @param limit in milliseconds
   */
  constructor(
    readonly since: number,
    readonly limit: number,
    private readonly signal?: AbortSignal,
  ) {}

  get seconds(): number {
    return (performance.now() - this.since) / 1000;
  }

  /** The share of the limit that has passed. */
  get elapsed(): number {
    return (performance.now() - this.since) / this.limit;
  }

  /** Runs the work until it ends, `done` holds, time is up or the signal fires. Lets the event loop turn meanwhile. */
  async run(work: Work<unknown>, done: () => boolean = () => false, onPause?: () => void): Promise<void> {
    const deadline = this.since + this.limit;
    for (let pause = performance.now() + SLICE; !this.signal?.aborted && !done(); ) {
      if (work.next().done) return;
      const now = performance.now();
      if (now >= deadline) return;
      if (now < pause) continue;
      onPause?.();
      await nextTurn();
      pause = performance.now() + SLICE;
    }
  }
}

/** Browsers hold back nested timers by 4 ms, and messages not at all. */
function nextTurn(): Promise<void> {
  const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => void };
  return new Promise((resolve) => {
    if (setImmediate) return setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}
