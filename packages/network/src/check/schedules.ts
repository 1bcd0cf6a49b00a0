/** A set of schedules over numbered events, of which 0 is the origin. Times are in microseconds. */
export interface Schedules {
  earliest(event: number): number;
  latest(event: number): number;
  /** The most that time(to) − time(from) can be, or any value up to `enough` if it cannot be more than that. */
  most(from: number, to: number, enough: number): number;
  /** Events that are at the same time or earlier in every schedule: those that are so directly, or else all. */
  directlyBefore(event: number): Iterable<number>;
  allBefore(event: number): Iterable<number>;
}

/** The one schedule with these times. */
export function fixedSchedule(times: readonly number[]): Schedules {
  return {
    earliest: (event) => times[event],
    latest: (event) => times[event],
    most: (from, to) => times[to] - times[from],
    directlyBefore: () => [],
    allBefore: () => [],
  };
}
