/** A Boolean variable or its negation: twice the variable's index, plus one if negated. */
export type Lit = number;

/** An integer variable or its negation, encoded like a literal, so that every upper bound is a lower bound. */
export type IntVar = number;

export const TRUE: Lit = 0;
export const FALSE: Lit = 1;
export const NO_LIT: Lit = -1;

/** Bounds stay within this, so that the sum or difference of any two is exact. */
export const MAX_INTEGER = 2 ** 52 - 1;

export function not(lit: Lit): Lit {
  return lit ^ 1;
}

/** The view `-x`. */
export function negated(x: IntVar): IntVar {
  return x ^ 1;
}
