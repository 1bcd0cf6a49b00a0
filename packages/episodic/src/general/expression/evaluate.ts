import type { Formula, Term } from './formula.js';

/** Numbers that are not both whole count as equal when they differ by less than this share of their terms. */
const TOLERANCE = 1e-9;

/** `state` is by variable. */
export function holds(formula: Formula, state: ArrayLike<number>): boolean {
  switch (formula.kind) {
    case 'is':
      return state[formula.variable] === formula.value;
    case 'not':
      return !holds(formula.formulas[0], state);
    case 'same':
      return holds(formula.formulas[0], state) === holds(formula.formulas[1], state);
    case 'and':
      return formula.formulas.every((part) => holds(part, state));
    case 'or':
      return formula.formulas.some((part) => holds(part, state));
    default: {
      const [left, right] = formula.terms.map((term) => evaluate(term, state));
      const whole = Number.isInteger(left) && Number.isInteger(right);
      const scale = Math.max(...formula.terms.map((term) => magnitude(term, state)));
      const equal = Math.abs(left - right) <= (whole ? 0 : TOLERANCE * scale);
      return equal ? formula.kind !== '<' : formula.kind !== '==' && left < right;
    }
  }
}

export function evaluate(term: Term, state: ArrayLike<number>): number {
  if (term.kind === 'number') return term.value;
  if (term.kind === 'variable') return state[term.variable];
  if (term.kind === 'choose') return evaluate(term.terms[holds(term.condition, state) ? 0 : 1], state);
  const values = term.terms.map((part) => evaluate(part, state));
  switch (term.kind) {
    case 'negate':
      return -values[0];
    case 'abs':
      return Math.abs(values[0]);
    case 'sum':
      return values.reduce((sum, value) => sum + value, 0);
    case 'min':
      return values.reduce((a, b) => Math.min(a, b));
    case 'max':
      return values.reduce((a, b) => Math.max(a, b));
    case 'product':
      return values[0] * values[1];
    case 'quotient':
      return values[0] / values[1];
  }
}

/** How large the numbers are whose rounding shows in the term's value. */
function magnitude(term: Term, state: ArrayLike<number>): number {
  if (term.kind === 'variable') return Math.max(1, Math.abs(state[term.variable]));
  if (term.kind === 'product') return magnitude(term.terms[0], state) * magnitude(term.terms[1], state);
  if (term.kind === 'number' || term.kind === 'quotient' || term.kind === 'choose')
    return Math.abs(evaluate(term, state));
  return term.terms.reduce((most, part) => Math.max(most, magnitude(part, state)), 0);
}
