import fc from 'fast-check';

/** Floyd-Warshall over events 0..n-1. Returns null for a negative cycle. */
export function allPairs(n, constraints) {
  const d = Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => (i === j ? 0 : Infinity)));
  for (const { from, to, min, max } of constraints) {
    d[from][to] = Math.min(d[from][to], max ?? Infinity);
    d[to][from] = Math.min(d[to][from], 0 - (min ?? -Infinity));
  }
  for (let k = 0; k < n; k++) {
    for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) d[i][j] = Math.min(d[i][j], d[i][k] + d[k][j]);
  }
  return d.some((row, i) => row[i] < 0) ? null : d;
}

export const broken = (constraints, time, tolerance = 0) =>
  constraints.filter(({ from, to, min, max }) => {
    const gap = time.get(to) - time.get(from);
    return !(gap >= (min ?? -Infinity) - tolerance && gap <= (max ?? Infinity) + tolerance);
  });

/** Only the named bounds of a conflict or an explanation, as constraints. */
export const boundsOf = (reasons) =>
  reasons.map(({ constraint, bound }) => ({ from: constraint.from, to: constraint.to, [bound]: constraint[bound] }));

/** Networks built around a schedule in which event 0 comes first, so they are consistent. */
export const consistentNetworks = (n) => {
  const slack = fc.constantFrom(0, 0, 1, 2, 5, 9, Infinity);
  const times = fc.array(fc.nat(12), { minLength: n, maxLength: n });
  const edges = fc.array(fc.tuple(fc.nat(n - 1), fc.nat(n - 1), slack, slack), { maxLength: 2 * n, size: 'max' });
  return fc.tuple(times, edges).map(([[, ...rest], edges]) => {
    const time = [0, ...rest];
    return edges.map(([from, to, below, above]) => {
      const gap = time[to] - time[from];
      return { from, to, min: gap - below, max: gap + above };
    });
  });
};

/** A seeded stream of numbers in [0, 1). */
export function random(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32;
  };
}
