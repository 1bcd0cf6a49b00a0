/**
 * Bounds are counted in whole ticks of a power of ten, so that sums are exact: 0.1 + 0.7 is 1 + 7 ticks of 0.1.
 * A bound that falls between ticks is rounded outwards, which can never close a cycle that was open.
 */
export class Grid {
  static readonly MAX_DECIMALS = 15;
  readonly decimals: number;
  /** The widest span of ticks that is safe. Fractions leave room for the error of scaling them. */
  readonly limit: number;
  readonly #ticksPerUnit: number;

  constructor(decimals: number) {
    this.decimals = decimals;
    this.limit = decimals === 0 ? 2 ** 52 : 2 ** 47;
    this.#ticksPerUnit = Number(`1e${decimals}`);
  }

  /** The coarsest grid, no coarser than this one and with at most `most` decimals, that holds a value. */
  refinedFor(value: number, most: number): Grid {
    let grid: Grid = this;
    while (grid.decimals < most && !grid.holds(value)) grid = new Grid(grid.decimals + 1);
    return grid;
  }

  coarser(): Grid {
    if (this.decimals > 0) return new Grid(this.decimals - 1);
    throw new RangeError('the constraints force events more than 2^52 apart, which is not exact: use a larger unit');
  }

  /** Whether a value is a whole number of ticks, but for the rounding of a floating-point operation or two. */
  holds(value: number): boolean {
    if (Number.isInteger(value) || !Number.isFinite(value)) return true;
    const ticks = value * this.#ticksPerUnit;
    return Math.abs(ticks - Math.round(ticks)) <= Math.abs(ticks) * Number.EPSILON;
  }

  /** The ticks of an upper bound. */
  ceil(value: number): number {
    const ticks = value * this.#ticksPerUnit;
    return (this.holds(value) ? Math.round(ticks) : Math.ceil(ticks)) + 0;
  }

  /** The ticks of a lower bound. */
  floor(value: number): number {
    return 0 - this.ceil(-value);
  }

  /** Adding zero turns −0 into 0. */
  value(ticks: number): number {
    return ticks / this.#ticksPerUnit + 0;
  }
}
