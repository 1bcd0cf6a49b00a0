/**
 * A computation that can be paused. Each `yield` reports the work done since the last, in units of roughly a
 * microsecond, counted and never timed, so that interleaving by work is repeatable. It yields at least every few ms.
 */
export type Work<Result = void> = Generator<number, Result, void>;

/** Runs a computation to its end without a pause. */
export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Runs a computation until it ends or has used `budget`; undefined in the second case. */
export function* within<Result>(budget: number, work: Work<Result>): Work<Result | undefined> {
  for (let used = 0; used < budget; ) {
    const step = work.next();
    if (step.done) return step.value;
    used += step.value;
    yield step.value;
  }
  return undefined;
}
