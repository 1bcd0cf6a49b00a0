import { resized } from '../core/arrays.js';

/** Views in a heap, the one with the largest key first. A key can only rise. */
export class ViewQueue {
  size = 0;
  private heap = new Int32Array(0);
  private keys = new Float64Array(0);
  /** By view: where it stands in the heap, or -1. */
  private place = new Int32Array(0);

  reserve(views: number): void {
    this.heap = resized(this.heap, views);
    this.keys = resized(this.keys, views);
    this.place = resized(this.place, views, -1);
  }

  has(view: number): boolean {
    return this.place[view] >= 0;
  }

  offer(view: number, key: number): void {
    const { heap, keys, place } = this;
    let at = place[view];
    if (at < 0) at = this.size++;
    else if (keys[at] >= key) return;
    for (let parent = (at - 1) >> 1; at > 0 && keys[parent] < key; parent = (at - 1) >> 1) {
      heap[at] = heap[parent];
      keys[at] = keys[parent];
      place[heap[at]] = at;
      at = parent;
    }
    heap[at] = view;
    keys[at] = key;
    place[view] = at;
  }

  pop(): number {
    const { heap, keys, place } = this;
    const top = heap[0];
    const size = --this.size;
    const last = heap[size];
    const key = keys[size];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && keys[child + 1] > keys[child]) child++;
      if (keys[child] <= key) break;
      heap[at] = heap[child];
      keys[at] = keys[child];
      place[heap[at]] = at;
      at = child;
    }
    heap[at] = last;
    keys[at] = key;
    place[last] = at;
    place[top] = -1;
    return top;
  }

  clear(): void {
    while (this.size > 0) this.place[this.heap[--this.size]] = -1;
  }
}
