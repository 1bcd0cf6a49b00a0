type NumberArray = Int8Array | Uint8Array | Int32Array | Float64Array;

/** A longer copy of `array`, whose new places hold `fill`. */
export function resized<T extends NumberArray>(array: T, length: number, fill = 0): T {
  const copy = new (array.constructor as new (length: number) => T)(length);
  copy.set(array);
  if (fill !== 0) copy.fill(fill, array.length);
  return copy;
}

/** A stack of 32-bit integers that keeps its storage when emptied. */
export class IntStack {
  items = new Int32Array(16);
  size = 0;

  push(item: number): void {
    if (this.size === this.items.length) this.items = resized(this.items, 2 * this.size);
    this.items[this.size++] = item;
  }
}
