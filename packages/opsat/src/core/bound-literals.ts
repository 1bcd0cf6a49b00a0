import type { Lit } from './literal.js';

/** The literals `x >= value` made so far for one integer variable, by rising value. */
export class BoundLiterals {
  readonly values: number[] = [];
  readonly lits: Lit[] = [];
  /** The literals before this place are true. */
  firstOpen = 0;
  /** The literals from this place on are false. */
  firstFalse = 0;

  /** The first place whose value is at least `value`. */
  placeOf(value: number): number {
    const values = this.values;
    let low = 0;
    let high = values.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (values[middle] < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Adds a literal whose present truth is 1, 0 or -1. */
  insert(place: number, value: number, lit: Lit, truth: number): void {
    this.values.splice(place, 0, value);
    this.lits.splice(place, 0, lit);
    if (truth > 0) this.firstOpen++;
    if (truth >= 0) this.firstFalse++;
  }

  retain(keep: (lit: Lit) => boolean): void {
    const { values, lits, firstOpen, firstFalse } = this;
    let size = 0;
    for (let i = 0; i < lits.length; i++) {
      if (keep(lits[i])) {
        values[size] = values[i];
        lits[size++] = lits[i];
        continue;
      }
      if (i < firstOpen) this.firstOpen--;
      if (i < firstFalse) this.firstFalse--;
    }
    values.length = size;
    lits.length = size;
  }
}
