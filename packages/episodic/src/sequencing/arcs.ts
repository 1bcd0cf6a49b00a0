import type { Project } from './project.js';

/** The precedences on one side of each activity: those of `a` fill the indices from `first[a]` to `first[a + 1]`. */
export interface Arcs {
  readonly first: Int32Array;
  readonly other: Int32Array;
  readonly gap: Float64Array;
}

export function arcsOf({ activities, precedences }: Project, side: 'predecessors' | 'successors'): Arcs {
  const [own, far] = side === 'predecessors' ? (['to', 'from'] as const) : (['from', 'to'] as const);
  const sorted = precedences.toSorted((a, b) => a[own] - b[own]);
  const first = new Int32Array(activities.length + 1);
  for (const precedence of sorted) first[precedence[own] + 1]++;
  for (let a = 0; a < activities.length; a++) first[a + 1] += first[a];
  return {
    first,
    other: Int32Array.from(sorted, (precedence) => precedence[far]),
    gap: Float64Array.from(sorted, (precedence) => precedence.gap),
  };
}

/** A random order of the activities that respects the precedences. */
export function randomOrder(predecessors: Arcs, successors: Arcs, random: () => number): Int32Array {
  const order = new Int32Array(predecessors.first.length - 1);
  const waiting = order.map((_, a) => predecessors.first[a + 1] - predecessors.first[a]);
  const ready = [...order.keys()].filter((a) => waiting[a] === 0);
  for (let i = 0; i < order.length; i++) {
    const chosen = Math.floor(random() * ready.length);
    const a = ready[chosen];
    ready[chosen] = ready[ready.length - 1];
    ready.pop();
    order[i] = a;
    for (let k = successors.first[a]; k < successors.first[a + 1]; k++) {
      if (--waiting[successors.other[k]] === 0) ready.push(successors.other[k]);
    }
  }
  return order;
}
