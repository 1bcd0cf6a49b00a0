import { type IntVar, type Lit, NO_LIT } from './literal.js';
import type { ActivityOrder } from './order.js';
import type { Trail } from './trail.js';

/** How often a variable is tried at one end of its domain before a wide domain is halved instead. */
const TRIES_AT_END = 8;
const WIDE = 64;

/** Picks decisions: the most active Boolean, then integers that are not fixed, then any Boolean left. */
export class Branching {
  /** By Boolean variable: the preferred sign bit, or -1. */
  private preferredSign: number[] = [];
  /** By integer variable: the preferred value, or NaN. */
  private preferredValue: number[] = [];
  /** By integer variable: the value last tried, and how often in a row that had been ruled out by the next try. */
  private readonly lastTried: number[] = [];
  private readonly misses: number[] = [];
  // Every variable before these is fixed.
  private nextInt = 0;
  private nextBool = 0;

  constructor(
    private readonly trail: Trail,
    private readonly order: ActivityOrder,
  ) {}

  prefer(lit: Lit): void {
    while (this.preferredSign.length <= lit >> 1) this.preferredSign.push(-1);
    this.preferredSign[lit >> 1] = lit & 1;
  }

  preferValue(x: IntVar, value: number): void {
    while (this.preferredValue.length <= x >> 1) this.preferredValue.push(NaN);
    this.preferredValue[x >> 1] = (x & 1) === 0 ? value : -value;
  }

  clearPreferences(): void {
    this.preferredSign = [];
    this.preferredValue = [];
  }

  /** Some variable before the cursors may be open again. */
  rewind(): void {
    this.nextInt = 0;
    this.nextBool = 0;
  }

  /** The next decision, or `NO_LIT` if every variable is fixed. */
  pick(): Lit {
    const { trail, order } = this;
    for (let variable = order.pop(); variable >= 0; variable = order.pop()) {
      if (trail.truth[2 * variable] === 0) return this.signed(variable);
    }
    for (; this.nextInt < trail.viewCount; this.nextInt += 2) {
      if (trail.lower[this.nextInt] < -trail.lower[this.nextInt + 1]) return this.narrow(this.nextInt);
    }
    for (; this.nextBool < trail.boolCount; this.nextBool++) {
      if (trail.truth[2 * this.nextBool] === 0) return this.signed(this.nextBool);
    }
    return NO_LIT;
  }

  private preferredOf(x: IntVar): number {
    return x >> 1 < this.preferredValue.length ? this.preferredValue[x >> 1] : NaN;
  }

  private signed(variable: number): Lit {
    const { trail } = this;
    const lit = 2 * variable;
    if (trail.litView[lit] >= 0) {
      const value = this.preferredOf(trail.litView[lit]);
      if (!Number.isNaN(value)) return value >= trail.litBound[lit] ? lit : lit + 1;
    }
    const sign = variable < this.preferredSign.length ? this.preferredSign[variable] : -1;
    return lit + (sign >= 0 ? sign : trail.phase[variable]);
  }

  private narrow(x: IntVar): Lit {
    const { trail, lastTried, misses } = this;
    const min = trail.lower[x];
    const max = -trail.lower[x + 1];
    const preferred = this.preferredOf(x);
    let target = Number.isNaN(preferred) ? min : Math.max(min, Math.min(max, preferred));
    if (target > min && target < max) return trail.boundLiteral(x, target, false);
    const index = x >> 1;
    while (misses.length <= index) {
      misses.push(0);
      lastTried.push(NaN);
    }
    const upward = target === max;
    if (lastTried[index] < min || lastTried[index] > max) misses[index]++;
    lastTried[index] = target;
    if (misses[index] > TRIES_AT_END && max - min > WIDE) target += (upward ? -1 : 1) * Math.floor((max - min) / 2);
    return upward ? trail.boundLiteral(x, target, false) : trail.boundLiteral(x + 1, -target, false);
  }
}
