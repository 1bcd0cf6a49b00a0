import { withRoom } from './arrays.js';

/** A binary min-heap of integers. An item may be pushed more than once; callers skip the stale copies. */
export class Heap {
  size = 0;
  #items = new Int32Array(0);
  #keys = new Float64Array(0);

  /** The least key, or `Infinity` if the heap is empty. */
  get minKey(): number {
    return this.size > 0 ? this.#keys[0] : Infinity;
  }

  push(item: number, key: number): void {
    if (this.size === this.#items.length) {
      this.#items = withRoom(this.#items, this.size + 1);
      this.#keys = withRoom(this.#keys, this.size + 1);
    }
    const items = this.#items;
    const keys = this.#keys;
    let at = this.size++;
    while (at > 0) {
      const parent = (at - 1) >> 1;
      if (keys[parent] <= key) break;
      items[at] = items[parent];
      keys[at] = keys[parent];
      at = parent;
    }
    items[at] = item;
    keys[at] = key;
  }

  pop(): number {
    const items = this.#items;
    const keys = this.#keys;
    const top = items[0];
    const size = --this.size;
    const key = keys[size];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      items[at] = items[child];
      keys[at] = keys[child];
      at = child;
    }
    items[at] = items[size];
    keys[at] = key;
    return top;
  }
}
