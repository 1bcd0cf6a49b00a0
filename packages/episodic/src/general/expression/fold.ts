// Arithmetic on constants is done when a model is read, and as in decimals: 0.1 + 0.2 - 0.3 is 0.

import { constantValue } from './evaluate.js';
import { type Term, variablesOf } from './formula.js';

/** Relative differences below this are rounding. */
const ROUNDING = 1e-14;

/** The term as a number, if it has no variable. */
export function folded(term: Term): Term {
  if (term.kind === 'number' || variablesOf(term).size > 0) return term;
  const value = constantValue(term);
  return { kind: 'number', value: term.kind === 'sum' ? denoised(value, term.terms.map(constantValue)) : value };
}

/** The sides of a comparison. Constants that differ only by rounding become the same. */
export function aligned(a: Term, b: Term): [Term, Term] {
  if (a.kind !== 'number' || b.kind !== 'number' || [a.value, b.value].every(Number.isSafeInteger)) return [a, b];
  return Math.abs(a.value - b.value) <= ROUNDING * Math.abs(a.value) ? [a, a] : [a, b];
}

/** The sum without the digits that lie below the precision of its parts. */
function denoised(sum: number, parts: readonly number[]): number {
  if (sum === 0 || !Number.isFinite(sum) || parts.every(Number.isInteger)) return sum;
  const size = parts.reduce((total, part) => total + Math.abs(part), 0);
  const digits = 14 - Math.floor(Math.log10(size)) + Math.floor(Math.log10(Math.abs(sum)));
  const rounded = digits < 1 ? 0 : Number(sum.toPrecision(digits));
  return Math.abs(rounded - sum) <= 2 * Number.EPSILON * size ? rounded : sum;
}
