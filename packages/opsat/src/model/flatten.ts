import { decimalSum, roundingScale } from '../core/exact.js';
import type { Expr, Formula } from './expression.js';

/** A sum with its nested sums opened. */
export interface FlatSum {
  /** Weights of the parts that are not sums. One that cancels stays, as it may be undefined. */
  terms: Map<Expr, number>;
  constant: number;
  /** Of the constant; see `roundingScale`. */
  scale: number;
  /** The largest number met on the way. */
  peak: number;
}

/** Takes time linear in the distinct parts, however deep they nest and however often they are shared. */
export function flatten(root: Expr): FlatSum {
  const flat: FlatSum = { terms: new Map(), constant: 0, scale: 0, peak: 0 };
  if (root.node.kind !== 'sum') return { ...flat, terms: flat.terms.set(root, 1) };
  // A sum is opened once every sum that holds it has been.
  const holders = new Map<Expr, number>([[root, 0]]);
  for (const { node } of holders.keys()) {
    if (node.kind !== 'sum') continue;
    for (const item of node.items) if (item.node.kind === 'sum') holders.set(item, (holders.get(item) ?? 0) + 1);
  }
  const factors = new Map<Expr, number>([[root, 1]]);
  const ready = [root];
  for (const current of ready) {
    const { node } = current;
    if (node.kind !== 'sum') continue;
    const factor = factors.get(current) ?? 0;
    flat.scale = roundingScale(flat.scale, flat.constant, factor * node.constant);
    flat.constant = decimalSum(flat.constant, factor * node.constant);
    flat.peak = Math.max(flat.peak, Math.abs(flat.constant), Math.abs(factor * node.constant));
    for (const [i, item] of node.items.entries()) {
      const into = item.node.kind === 'sum' ? factors : flat.terms;
      const weight = decimalSum(into.get(item) ?? 0, factor * node.weights[i]);
      into.set(item, weight);
      flat.peak = Math.max(flat.peak, Math.abs(weight), Math.abs(factor * node.weights[i]));
      if (into === flat.terms) continue;
      holders.set(item, (holders.get(item) ?? 0) - 1);
      if (holders.get(item) === 0) ready.push(item);
    }
  }
  return flat;
}

/** The operands of a conjunction or disjunction, with those of the same kind opened. */
export function operands(root: Formula): Formula[] {
  const found = new Set([root]);
  const leaves: Formula[] = [];
  for (const current of found) {
    const { node } = current;
    if ((node.kind === 'and' || node.kind === 'or') && node.kind === root.node.kind)
      for (const item of node.items) found.add(item);
    else leaves.push(current);
  }
  return leaves;
}
