import { resized } from './arrays.js';

const RESCALE_ABOVE = 1e100;

/** Boolean variables in a heap, the most active in recent conflicts first (VSIDS; Moskewicz et al., 2001). */
export class ActivityOrder {
  private activity = new Float64Array(0);
  /** Where each variable stands in the heap, or -1. */
  private place = new Int32Array(0);
  private branchable = new Uint8Array(0);
  private heap = new Int32Array(0);
  private size = 0;
  private increment = 1;

  /** Registers a new variable, or a recycled one. */
  add(variable: number, branchable: boolean, activity: number): void {
    if (variable >= this.place.length) {
      const length = 2 * variable + 16;
      this.activity = resized(this.activity, length);
      this.place = resized(this.place, length, -1);
      this.branchable = resized(this.branchable, length);
      this.heap = resized(this.heap, length);
    }
    this.activity[variable] = activity;
    this.branchable[variable] = branchable ? 1 : 0;
    this.release(variable);
  }

  remove(variable: number): void {
    this.branchable[variable] = 0;
    if (this.place[variable] < 0) return;
    this.activity[variable] = Infinity;
    this.siftUp(variable, this.place[variable]);
    this.pop();
  }

  /** Offers a variable again once it has lost its value. */
  release(variable: number): void {
    if (this.place[variable] < 0 && this.branchable[variable] === 1) this.siftUp(variable, this.size++);
  }

  activityOf(variable: number): number {
    return this.activity[variable];
  }

  bump(variable: number, times: number): void {
    const activity = this.activity;
    activity[variable] += times * this.increment;
    if (this.place[variable] > 0) this.siftUp(variable, this.place[variable]);
  }

  decay(factor: number): void {
    this.increment /= factor;
    if (this.increment < RESCALE_ABOVE) return;
    for (let i = 0; i < this.activity.length; i++) this.activity[i] /= RESCALE_ABOVE;
    this.increment /= RESCALE_ABOVE;
  }

  /** Takes out the most active variable; -1 if none is left. */
  pop(): number {
    if (this.size === 0) return -1;
    const { heap, place, activity } = this;
    const top = heap[0];
    const size = --this.size;
    const last = heap[size];
    const key = activity[last];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && activity[heap[child + 1]] > activity[heap[child]]) child++;
      if (activity[heap[child]] <= key) break;
      heap[at] = heap[child];
      place[heap[at]] = at;
      at = child;
    }
    heap[at] = last;
    place[last] = at;
    place[top] = -1;
    return top;
  }

  private siftUp(variable: number, from: number): void {
    const { heap, place, activity } = this;
    const key = activity[variable];
    let at = from;
    while (at > 0) {
      const parent = (at - 1) >> 1;
      if (activity[heap[parent]] >= key) break;
      heap[at] = heap[parent];
      place[heap[at]] = at;
      at = parent;
    }
    heap[at] = variable;
    place[variable] = at;
  }
}
