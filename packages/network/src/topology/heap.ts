/** A binary heap of whole numbers, the one with the least key first. */
export class Heap {
  size = 0;
  private items = new Int32Array(64);
  private keys = new Float64Array(64);

  push(item: number, key: number): void {
    if (this.size === this.items.length) this.grow();
    const { items, keys } = this;
    let i = this.size++;
    for (let parent = (i - 1) >> 1; i > 0 && keys[parent] > key; parent = (i - 1) >> 1) {
      items[i] = items[parent];
      keys[i] = keys[parent];
      i = parent;
    }
    items[i] = item;
    keys[i] = key;
  }

  pop(): number {
    const { items, keys } = this;
    const top = items[0];
    const size = --this.size;
    const key = keys[size];
    let i = 0;
    for (let child = 1; child < size; child = 2 * i + 1) {
      if (child + 1 < size && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      items[i] = items[child];
      keys[i] = keys[child];
      i = child;
    }
    items[i] = items[size];
    keys[i] = key;
    return top;
  }

  private grow(): void {
    const { items, keys } = this;
    this.items = new Int32Array(2 * items.length);
    this.keys = new Float64Array(2 * items.length);
    this.items.set(items);
    this.keys.set(keys);
  }
}
