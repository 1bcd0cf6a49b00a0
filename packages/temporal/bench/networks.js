/** A seeded stream of whole numbers in [0, limit). */
export function randomBelow(seed) {
  let state = seed;
  return (limit) => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return Math.floor((((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32) * limit);
  };
}

/**
 * Draws constraints that one hidden schedule meets, so any set of them is consistent. Each joins an event to one of
 * the `reach` before it: a short reach gives the long chains of a plan, a reach of `events` a random graph.
 */
export function constraintSource(events, reach, below) {
  const time = Array.from({ length: events }, (_, event) => (event === 0 ? 0 : 10 * event + below(10)));
  const around = (from, to) => {
    const gap = time[to] - time[from];
    return { from, to, min: gap - below(200), max: gap + below(200) };
  };
  const into = (to = 1 + below(events - 1)) => around(to - 1 - below(Math.min(to, reach)), to);
  return {
    around,
    into,
    /** Every event is tied to an earlier one. */
    *network(constraints) {
      for (let count = 1; count <= constraints; count++) yield into(count < events ? count : undefined);
    },
  };
}
