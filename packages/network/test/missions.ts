/** A small seeded generator of numbers in [0, 1). */
export function seeded(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return ((state ^ (state >>> 15)) >>> 0) / 2 ** 32;
  };
}

/** A mission that may use every feature, and in which every time is a whole number of seconds. */
export function randomMission(random, { flows = 3, nodes = 4, horizon = 4, objective = 'utility' } = {}) {
  const int = (low, high) => low + Math.floor(random() * (high - low + 1));
  const pick = (...items) => items[int(0, items.length - 1)];
  const maybe = (chance, fields) => (random() < chance ? fields : {});
  const pair = () => {
    const from = int(0, nodes - 1);
    return { from: `n${from}`, to: `n${(from + int(1, nodes - 1)) % nodes}` };
  };
  const quality = () => ({ capacity: pick(3, 3, 4), loss: pick(0, 0.001, 0.015), delay: pick(0.1, 0.2) });
  const windows = () => {
    const cut = int(1, horizon - 1);
    return pick([[0, cut]], [[cut, null]], [[0, cut], { start: cut + int(0, 1), end: horizon + 1, ...quality() }]);
  };
  const ring = Array.from({ length: nodes }, (_, i) => ({ from: `n${i}`, to: `n${(i + 1) % nodes}`, duplex: true }));
  const links = [...ring, { id: 'extra', ...pair() }].map((link) => ({
    ...link,
    ...quality(),
    ...maybe(0.4, { available: windows() }),
  }));
  const ends = [pair(), pair()];
  const list = Array.from({ length: flows }, (_, i) => {
    const duration = int(1, Math.ceil(horizon / 2) + 1);
    return {
      id: `f${i}`,
      ...pick(...ends),
      rate: pick(1, 2, 2, 2, 3),
      duration: random() < 0.25 ? [duration, duration + 1] : duration,
      utility: int(1, 5),
      ...maybe(0.2, { release: 1 }),
      ...maybe(0.2, { deadline: horizon - 1 }),
      ...maybe(0.4, { maxLoss: pick(0.002, 0.016) }),
      ...maybe(0.3, { maxDelay: pick(0.3, 0.4) }),
      ...maybe(0.15, { maxHops: pick(1, 2, 2) }),
      ...maybe(0.4, { pinned: true }),
      ...maybe(objective === 'utility' ? 0.5 : 0, { optional: true }),
      ...maybe(0.5, { fec: [{ source: 3, parity: 1, ...maybe(0.5, { utility: int(1, 5) }) }] }),
    };
  });
  const event = () => (random() < 0.1 ? 'origin' : `f${int(0, flows - 1)}.${pick('start', 'end')}`);
  const constraints = Array.from({ length: int(0, Math.ceil(flows / 3)) }, () => ({
    from: event(),
    to: event(),
    min: int(-1, 1),
    ...maybe(0.5, { max: int(1, 2) }),
  })).filter(({ from, to }) => from !== to);
  return { horizon, objective, ...maybe(0.25, { hopPenalty: 0.5 }), links, flows: list, constraints };
}
