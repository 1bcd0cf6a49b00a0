import type { Formula, Term } from './formula.js';

/** Numbers that are not both whole may count as equal when they differ by less than this share of their terms. */
const TOLERANCE = 1e-9;

/** A value, and how large the numbers are whose rounding shows in it. */
type Measured = readonly [value: number, scale: number];

/** Whether the formula is true, up to rounding. `state` is by variable. */
export function holds(formula: Formula, state: ArrayLike<number>): boolean {
  return [true, false].some((benefit) => new Evaluation(state, benefit).canBe(true, formula));
}

export function constantValue(term: Term): number {
  return new Evaluation([], false).measure(term)[0];
}

class Evaluation {
  /** @param benefit where rounding leaves the condition of an `if` in doubt: whether close numbers count as equal */
  constructor(
    private readonly state: ArrayLike<number>,
    private readonly benefit: boolean,
  ) {}

  /** Two numbers that are close but not the same can count as equal or as unequal, unless `close` says which. */
  canBe(truth: boolean, formula: Formula, close?: boolean): boolean {
    switch (formula.kind) {
      case 'is':
        return (this.state[formula.variable] === formula.value) === truth;
      case 'not':
        return this.canBe(!truth, formula.formulas[0], close);
      case 'same': {
        const [a, b] = formula.formulas;
        return [true, false].some((value) => this.canBe(value, a, close) && this.canBe(value === truth, b, close));
      }
      case 'and':
      case 'or': {
        const test = (part: Formula): boolean => this.canBe(truth, part, close);
        return (formula.kind === 'and') === truth ? formula.formulas.every(test) : formula.formulas.some(test);
      }
      default: {
        const [[left, leftScale], [right, rightScale]] = formula.terms.map((term) => this.measure(term));
        // Beyond the safe integers every double is whole, and so is what is left when two of them cancel.
        const safe = Math.max(leftScale, rightScale) <= Number.MAX_SAFE_INTEGER;
        const whole = safe && Number.isInteger(left) && Number.isInteger(right);
        const near = !whole && Math.abs(left - right) <= TOLERANCE * (leftScale + rightScale);
        const ifEqual = formula.kind !== '<';
        const exactly = left === right ? ifEqual : formula.kind !== '==' && left < right;
        if (!near || close === false) return exactly === truth;
        return ifEqual === truth || (close === undefined && exactly === truth);
      }
    }
  }

  measure(term: Term): Measured {
    if (term.kind === 'number') return [term.value, Math.abs(term.value)];
    if (term.kind === 'variable') return [this.state[term.variable], Math.abs(this.state[term.variable])];
    if (term.kind === 'choose') return this.measure(term.terms[this.canBe(true, term.condition, this.benefit) ? 0 : 1]);
    const parts = term.terms.map((part) => this.measure(part));
    const [[value, scale]] = parts;
    switch (term.kind) {
      case 'negate':
        return [-value, scale];
      case 'abs':
        return [Math.abs(value), scale];
      case 'sum':
        return parts.reduce((a, b) => [a[0] + b[0], a[1] + b[1]]);
      case 'min':
        return parts.reduce((a, b) => (b[0] < a[0] ? b : a));
      case 'max':
        return parts.reduce((a, b) => (b[0] > a[0] ? b : a));
      case 'product':
        return [value * parts[1][0], scale * parts[1][1]];
      case 'quotient':
        return [value / parts[1][0], scale / Math.abs(parts[1][0])];
    }
  }
}
