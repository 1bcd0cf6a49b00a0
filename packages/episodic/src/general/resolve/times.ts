import type { ModelFault, Path } from '../fault.js';
import type { TimeGrid } from './resolved.js';

const DEFAULT_RESOLUTION = 1e-6;

/** Leaves room to add times up without leaving the safe integers. */
const MOST_TICKS = 1e14;

/** Reads times as ticks. */
export class Times implements TimeGrid {
  private readonly resolution: number;

  constructor(
    private readonly given: number | undefined,
    private readonly faults: ModelFault[],
  ) {
    const valid = given === undefined || (given >= 1e-12 && given <= 1e12);
    if (!valid) faults.push({ path: ['resolution'], cause: 'the resolution must be from 1e-12 to 1e12' });
    this.resolution = valid ? (given ?? DEFAULT_RESOLUTION) : DEFAULT_RESOLUTION;
  }

  ticks(time: number): number {
    return Math.round(time / this.resolution) + 0;
  }

  time(ticks: number): number {
    // 3 × 0.1 should read 0.3.
    return Number((ticks * this.resolution).toPrecision(15));
  }

  isOnGrid(time: number): boolean {
    return Math.abs(this.time(this.ticks(time)) - time) <= 1e-13 * Math.abs(time);
  }

  /** `null`, `undefined` and an infinity of the same sign stand for `open`, where that is infinite. */
  read(time: number | null | undefined, path: Path, open: number, negative = false): number {
    if (time === undefined || time === null || time === open) return open;
    const ticks = this.ticks(time);
    let cause: string | undefined;
    if (!(Math.abs(ticks) <= MOST_TICKS))
      cause = `${time} is not within 1e14 ticks of ${this.resolution}; set a coarser resolution`;
    else if (time < 0 && !negative) cause = `${time} is negative`;
    else if (this.given !== undefined && !this.isOnGrid(time))
      cause = `${time} is not a multiple of the resolution, ${this.resolution}`;
    if (!cause) return ticks;
    this.faults.push({ path, cause });
    return open;
  }
}
