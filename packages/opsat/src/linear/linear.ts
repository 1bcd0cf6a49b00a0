import type { Engine } from '../core/engine.js';
import { magnitude, requireExact } from '../core/exact.js';
import { type IntVar, type Lit, TRUE } from '../core/literal.js';
import { Differences } from './differences.js';
import { Inequality } from './inequality.js';

export interface Term {
  coefficient: number;
  variable: IntVar;
}

/** `Σ weights[i] · views[i] + constant`, with positive weights, each variable once, and none that is fixed. */
export interface Sum {
  weights: number[];
  views: IntVar[];
  constant: number;
}

export function gcd(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : gcd(b, a % b);
}

export function normalise(engine: Engine, terms: readonly Term[], constant: number): Sum {
  if (!Number.isInteger(constant)) throw new RangeError(`A linear bound must be an integer, not ${constant}`);
  const merged = new Map<IntVar, number>();
  let size = Math.abs(constant) + 1;
  for (const { coefficient, variable } of terms) {
    if (!Number.isInteger(coefficient)) throw new RangeError(`A coefficient must be an integer, not ${coefficient}`);
    size += Math.abs(coefficient) * Math.max(1, magnitude(engine, variable));
    merged.set(variable & ~1, (merged.get(variable & ~1) ?? 0) + (variable & 1 ? -coefficient : coefficient));
  }
  requireExact(size, 'A sum');
  const sum: Sum = { weights: [], views: [], constant };
  for (const [x, coefficient] of merged) {
    if (engine.rootMin(x) === engine.rootMax(x)) sum.constant += coefficient * engine.rootMin(x);
    else if (coefficient !== 0) {
      sum.weights.push(Math.abs(coefficient));
      sum.views.push(coefficient > 0 ? x : x ^ 1);
    }
  }
  return sum;
}

/** `condition → Σ terms <= bound`. */
export function postLinear(engine: Engine, terms: readonly Term[], bound: number, condition: Lit = TRUE): void {
  const sum = normalise(engine, terms, -bound);
  const divisor = sum.weights.reduce(gcd, 0) || 1;
  const weights = sum.weights.map((weight) => weight / divisor);
  const limit = Math.floor(-sum.constant / divisor);
  const { views } = sum;
  if (views.reduce((max, view, i) => max + weights[i] * engine.rootMax(view), 0) <= limit) return;
  if (views.length === 0) engine.addClause([condition ^ 1]);
  else if (views.length === 1) engine.addClause([condition ^ 1, engine.atMost(views[0], limit)]);
  else if (views.length === 2 && weights[0] === 1 && weights[1] === 1) {
    engine.shared(Differences).add(views[0], views[1] ^ 1, 0 - limit, condition);
  } else new Inequality(engine, weights, views, limit, condition);
}

/** `condition → x <= y`. */
export function postAtMost(engine: Engine, x: IntVar, y: IntVar, condition: Lit = TRUE): void {
  postLinear(
    engine,
    [
      { coefficient: 1, variable: x },
      { coefficient: -1, variable: y },
    ],
    0,
    condition,
  );
}
