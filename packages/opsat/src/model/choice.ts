import { any, type Expr, element, type Formula } from './expression.js';

/** A variable that takes one of some named values. */
export class Choice<T> {
  readonly values: readonly T[];
  /** The place of its value in `values`. */
  readonly index: Expr;

  /** @internal */
  constructor(values: readonly T[], index: Expr) {
    this.values = values;
    this.index = index;
  }

  is(value: T): Formula {
    return this.index.eq(this.placeOf(value));
  }

  in(values: Iterable<T>): Formula {
    return this.index.in(Array.from(values, (value) => this.placeOf(value)));
  }

  /** The two take the same value. */
  eq<U>(other: Choice<U>): Formula {
    const theirs: readonly unknown[] = other.values;
    if (this.values.every((value, i) => value === theirs[i])) return this.index.eq(other.index);
    const shared = this.values.filter((value) => theirs.includes(value));
    return any(shared.map((value) => this.is(value).and(other.index.eq(theirs.indexOf(value)))));
  }

  ne<U>(other: Choice<U>): Formula {
    return this.eq(other).not();
  }

  /** A number that depends on the value, such as its cost. */
  map(number: (value: T) => Expr | number): Expr {
    return element(
      this.values.map((value) => number(value)),
      this.index,
    );
  }

  private placeOf(value: T): number {
    const place = this.values.indexOf(value);
    if (place < 0) throw new RangeError(`${String(value)} is not one of ${this.values.map(String).join(', ')}`);
    return place;
  }
}
