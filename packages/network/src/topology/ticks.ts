const TICKS_PER_SECOND = 1e6;

/** Time is counted in whole microseconds, so that sums are exact. */
export function toTicks(seconds: number): number {
  return Math.round(seconds * TICKS_PER_SECOND);
}

export function toSeconds(ticks: number): number {
  return ticks / TICKS_PER_SECOND + 0;
}
