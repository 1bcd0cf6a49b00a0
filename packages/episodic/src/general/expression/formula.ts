/** A state variable. Booleans and named values are held as numbers: 0 and 1, or an index into `values`. */
export interface Variable {
  readonly name: string;
  readonly type: 'boolean' | 'integer' | 'real' | 'named';
  readonly min: number;
  readonly max: number;
  readonly values: readonly string[];
}

/** A well-typed expression whose value is a number. Variables are given by index. */
export type Term =
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'variable'; readonly variable: number }
  | { readonly kind: 'negate' | 'abs'; readonly terms: readonly [Term] }
  | { readonly kind: 'sum' | 'min' | 'max'; readonly terms: readonly Term[] }
  /** The first factor of a product has finitely many values, and the divisor of a quotient is constant. */
  | { readonly kind: 'product' | 'quotient'; readonly terms: readonly [Term, Term] }
  | { readonly kind: 'choose'; readonly condition: Formula; readonly terms: readonly [Term, Term] };

/** A well-typed expression that is true or false. An empty `and` is true, and an empty `or` false. */
export type Formula =
  | { readonly kind: 'is'; readonly variable: number; readonly value: number }
  | { readonly kind: 'not'; readonly formulas: readonly [Formula] }
  | { readonly kind: 'same'; readonly formulas: readonly [Formula, Formula] }
  | { readonly kind: 'and' | 'or'; readonly formulas: readonly Formula[] }
  | { readonly kind: '<=' | '<' | '=='; readonly terms: readonly [Term, Term] };

export const all = (formulas: readonly Formula[]): Formula => ({ kind: 'and', formulas });
export const any = (formulas: readonly Formula[]): Formula => ({ kind: 'or', formulas });
export const not = (formula: Formula): Formula => ({ kind: 'not', formulas: [formula] });

export function variablesOf(expression: Formula | Term, found = new Set<number>()): Set<number> {
  if ('variable' in expression) found.add(expression.variable);
  if ('condition' in expression) variablesOf(expression.condition, found);
  if ('terms' in expression) for (const term of expression.terms) variablesOf(term, found);
  if ('formulas' in expression) for (const formula of expression.formulas) variablesOf(formula, found);
  return found;
}

export function conjunctsOf(formula: Formula): Formula[] {
  return formula.kind === 'and' ? formula.formulas.flatMap(conjunctsOf) : [formula];
}
