/** Stands for "no node" and "no edge". */
export const NONE = -1;

/** The same array if it has `length` places, or else a longer copy whose new places hold `fill`. */
export function withRoom<T extends Int32Array | Float64Array | Uint8Array>(array: T, length: number, fill = 0): T {
  if (length <= array.length) return array;
  const longer = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length, 16));
  longer.set(array);
  if (fill !== 0) longer.fill(fill, array.length);
  return longer;
}

/** A set of small integers that is emptied in the time it took to fill. */
export class IndexSet {
  size = 0;
  /** The first `size` are the members, in the order in which they were added. */
  items = new Int32Array(0);
  #present = new Uint8Array(0);

  has(index: number): boolean {
    return index < this.#present.length && this.#present[index] === 1;
  }

  /** Returns whether the index is new. */
  add(index: number): boolean {
    if (index >= this.#present.length) this.#present = withRoom(this.#present, index + 1);
    else if (this.#present[index] === 1) return false;
    this.#present[index] = 1;
    if (this.size === this.items.length) this.items = withRoom(this.items, this.size + 1);
    this.items[this.size++] = index;
    return true;
  }

  clear(): void {
    while (this.size > 0) this.#present[this.items[--this.size]] = 0;
  }
}
