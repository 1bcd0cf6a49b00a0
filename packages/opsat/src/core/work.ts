/** A computation that can be paused. Each `yield` gives the work counted since the last, in units of about a microsecond. */
export type Work<Result = void> = Generator<number, Result, void>;
