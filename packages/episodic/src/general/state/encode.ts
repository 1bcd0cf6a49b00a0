import * as opsat from '@amundsen/opsat';
import type { Formula, Term, Variable } from '../expression/formula.js';

export function declare(model: opsat.Model, { name, type, min, max }: Variable): opsat.Expr {
  return type === 'real' ? model.real(name, min, max) : model.int(name, min, max);
}

/** `state` has OpSat's variable for each of the model's that the formula mentions. */
export function encode(formula: Formula, state: readonly opsat.Expr[]): opsat.Formula {
  if (formula.kind === 'is') return state[formula.variable].eq(formula.value);
  if ('terms' in formula) {
    const [left, right] = formula.terms.map((term) => encodeTerm(term, state));
    const difference = opsat.sum([left, right], [1, -1]);
    return formula.kind === '==' ? difference.eq(0) : formula.kind === '<' ? difference.lt(0) : difference.le(0);
  }
  const parts = formula.formulas.map((part) => encode(part, state));
  if (formula.kind === 'not') return parts[0].not();
  if (formula.kind === 'same') return parts[0].iff(parts[1]);
  return formula.kind === 'and' ? opsat.all(parts) : opsat.any(parts);
}

/** What is constant stays a plain number, so that a product with it stays linear. */
function encodeTerm(term: Term, state: readonly opsat.Expr[]): opsat.Numeric {
  if (term.kind === 'number') return term.value;
  if (term.kind === 'variable') return state[term.variable];
  const parts = term.terms.map((part) => encodeTerm(part, state));
  const [first, second] = parts;
  switch (term.kind) {
    case 'choose':
      return opsat.element([second, first], encode(term.condition, state));
    case 'sum':
      return opsat.sum(parts);
    case 'min':
      return opsat.min(parts);
    case 'max':
      return opsat.max(parts);
    case 'abs':
      return (first as opsat.Expr).abs();
    case 'negate':
      return multiply(first, -1);
    case 'product':
      return multiply(first, second);
    case 'quotient':
      return typeof first === 'number' ? first / (second as number) : first.times(1 / (second as number));
  }
}

function multiply(a: opsat.Numeric, b: opsat.Numeric): opsat.Numeric {
  if (typeof a !== 'number') return a.times(b);
  return typeof b === 'number' ? a * b : b.times(a);
}
