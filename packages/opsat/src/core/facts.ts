import { resized } from './arrays.js';

/**
 * A stack of true facts, from which reasons are built. A fact is a literal (`code >= 0`) or the bound
 * `view >= bound` (`code = ~view`), which needs no literal.
 */
export class Facts {
  codes = new Int32Array(64);
  bounds = new Float64Array(64);
  size = 0;
  /** The facts below this place are the stored reasons of events; those above belong to the reason being stated. */
  stored = 0;

  push(code: number, bound: number): void {
    if (this.size === this.codes.length) {
      this.codes = resized(this.codes, 2 * this.size);
      this.bounds = resized(this.bounds, 2 * this.size);
    }
    this.codes[this.size] = code;
    this.bounds[this.size++] = bound;
  }

  dropUnstored(): void {
    this.size = this.stored;
  }
}
