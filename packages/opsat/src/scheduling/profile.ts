/**
 * The load on a resource from the parts of tasks that are certain to run. Stretch `i` lasts from `times[i]` to
 * `times[i + 1]` at `heights[i]`; the first and the last are endless and empty. Each end of a part is a break, so a
 * stretch lies wholly inside a part or wholly outside.
 */
export class Profile {
  readonly times: Float64Array;
  readonly heights: Float64Array;
  stretches = 1;
  // By task: its part, and its height there, which is 0 if it has none.
  readonly from: Float64Array;
  readonly to: Float64Array;
  private readonly uses: Float64Array;
  /** By stretch: how many parts begin or end where it begins. */
  private readonly ends: Int32Array;

  constructor(tasks: number) {
    this.times = new Float64Array(2 * tasks + 4);
    this.heights = new Float64Array(2 * tasks + 4);
    this.ends = new Int32Array(2 * tasks + 4);
    this.from = new Float64Array(tasks);
    this.to = new Float64Array(tasks);
    this.uses = new Float64Array(tasks);
    this.times[0] = -Infinity;
    this.times[1] = Infinity;
  }

  /** Sets a task's part, and says whether that changed anything. */
  place(task: number, from: number, to: number, use: number): boolean {
    const height = from < to ? use : 0;
    const old = this.uses[task];
    if (height === old && (old === 0 || (from === this.from[task] && to === this.to[task]))) return false;
    if (old > 0) this.add(this.from[task], this.to[task], -old);
    if (height > 0) this.add(from, to, height);
    this.from[task] = height > 0 ? from : 0;
    this.to[task] = height > 0 ? to : 0;
    this.uses[task] = height;
    return true;
  }

  stretchAt(time: number): number {
    const times = this.times;
    let low = 0;
    let high = this.stretches - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (times[middle] <= time) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  private add(from: number, to: number, change: number): void {
    const { times, heights, ends } = this;
    const first = this.breakAt(this.stretchAt(from), from);
    let last = first;
    while (times[last + 1] <= to) last++;
    last = this.breakAt(last, to);
    for (let stretch = first; stretch < last; stretch++) heights[stretch] += change;
    ends[first] += change > 0 ? 1 : -1;
    ends[last] += change > 0 ? 1 : -1;
    if (ends[last] === 0) this.join(last);
    if (ends[first] === 0) this.join(first);
  }

  /** The stretch that begins at `time`, split off the one that holds it if need be. */
  private breakAt(stretch: number, time: number): number {
    const { times, heights, ends } = this;
    if (times[stretch] === time) return stretch;
    for (let at = this.stretches++; at >= stretch; at--) {
      times[at + 1] = times[at];
      heights[at + 1] = heights[at];
      ends[at + 1] = ends[at];
    }
    times[stretch + 1] = time;
    ends[stretch + 1] = 0;
    return stretch + 1;
  }

  private join(stretch: number): void {
    const { times, heights, ends } = this;
    for (let at = stretch, end = this.stretches--; at < end; at++) {
      times[at] = times[at + 1];
      heights[at] = heights[at + 1];
      ends[at] = ends[at + 1];
    }
  }
}
