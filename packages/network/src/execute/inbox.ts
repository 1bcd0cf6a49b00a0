import type { Clock, Observation } from './types.js';

export interface Arrival {
  /** Counted from 1. */
  readonly number: number;
  /** In seconds: when it takes effect. */
  readonly time: number;
  /** An error stands for input that could not be read. */
  readonly content: Observation | Error;
}

export type Observations = Iterable<Observation | Error> | AsyncIterable<Observation | Error>;

/** The observations that have arrived and are not yet applied, in order of time. */
export class Inbox {
  closed = false;
  private readonly queue: Arrival[] = [];
  private readonly source: AsyncIterator<Observation | Error> | undefined;
  private reading: Promise<void> | undefined;
  private count = 0;
  private latest = 0;

  constructor(
    observations: Observations,
    private readonly clock: Clock | undefined,
  ) {
    if (Symbol.asyncIterator in observations) {
      this.source = observations[Symbol.asyncIterator]();
      this.listen();
      return;
    }
    for (const content of observations) this.receive(content);
    this.closed = true;
  }

  /** `Infinity` if nothing waits. */
  get nextTime(): number {
    return this.queue[0]?.time ?? Infinity;
  }

  take(): Arrival {
    return this.queue.shift() as Arrival;
  }

  /** Resolves once one more observation has arrived or the input has ended. A read that was not awaited goes on. */
  read(): Promise<void> {
    if (!this.source || this.closed) return Promise.resolve();
    this.reading ??= this.source.next().then((step) => {
      this.reading = undefined;
      if (step.done) this.closed = true;
      else this.receive(step.value);
      this.listen();
    });
    return this.reading;
  }

  /** The source may be stuck in a read, so this waits for nothing. */
  release(): void {
    this.reading?.catch(() => {});
    if (!this.closed) this.source?.return?.().catch(() => {});
    this.closed = true;
  }

  /** Real time does not wait, so a read is always open, even during a replan. Whoever awaits it next hears of a failure. */
  private listen(): void {
    if (this.clock) this.read().catch(() => {});
  }

  /** On a real clock, one without a time counts from its arrival; on a simulated one, from the observation before. */
  private receive(content: Observation | Error): void {
    const stated = content instanceof Error ? undefined : content.time;
    const time = this.clock ? Math.max(stated ?? 0, this.clock.now()) : (stated ?? this.latest);
    this.latest = time;
    const place = this.queue.findLastIndex((earlier) => earlier.time <= time) + 1;
    this.queue.splice(place, 0, { number: ++this.count, time, content });
  }
}
