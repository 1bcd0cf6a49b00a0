import { resized } from './arrays.js';

/** Lists of integer pairs, one list a key, that share one pool. A full list moves to the pool's end. */
export class PairLists {
  pool = new Int32Array(64);
  /** Three numbers a key: where its list starts, where it ends, and where its room ends. */
  spans = new Int32Array(0);
  private used = 0;

  /** Makes room for the keys below `count`. */
  reserve(count: number): void {
    if (3 * count > this.spans.length) this.spans = resized(this.spans, 6 * count + 48);
  }

  push(key: number, first: number, second: number): void {
    const spans = this.spans;
    if (spans[3 * key + 1] === spans[3 * key + 2]) this.move(key);
    const end = spans[3 * key + 1];
    this.pool[end] = first;
    this.pool[end + 1] = second;
    spans[3 * key + 1] = end + 2;
  }

  private move(key: number): void {
    const spans = this.spans;
    const start = spans[3 * key];
    const length = spans[3 * key + 1] - start;
    const room = Math.max(4, 2 * length);
    if (this.used + room > this.pool.length) this.pool = resized(this.pool, 2 * (this.used + room));
    const pool = this.pool;
    for (let i = 0; i < length; i++) pool[this.used + i] = pool[start + i];
    spans[3 * key] = this.used;
    spans[3 * key + 1] = this.used + length;
    this.used += room;
    spans[3 * key + 2] = this.used;
  }

  /** Empties every list, and lays them out side by side with room for `pairs[key]` pairs and some more. */
  reset(pairs: Int32Array): void {
    const spans = this.spans.fill(0);
    let used = 0;
    for (let key = 0; key < pairs.length; key++) {
      spans[3 * key] = spans[3 * key + 1] = used;
      used += 2 * (pairs[key] + (pairs[key] >> 1));
      spans[3 * key + 2] = used;
    }
    this.used = used;
    if (used > this.pool.length) this.pool = new Int32Array(2 * used);
  }
}
