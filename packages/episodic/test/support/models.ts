// Random general models on a grid of half units, with every kind of episode, and their optimum by brute force. Each
// expression comes with a function that says the same, so that the oracle does not rest on the parser.

const TICK = 0.5;
const LAST = 4;
const product = (lists) => lists.reduce((all, list) => all.flatMap((head) => list.map((x) => [...head, x])), [[]]);
const STATES = product([
  [0, 1, 2],
  [false, true],
  ['red', 'blue'],
]).map(([n, on, hue]) => ({ n, on, hue }));

/** The real `r` is tied to `n`, which keeps the states few and still sends the solver through linear programs. */
const EXPRESSIONS = new Map([
  ['n == 0', (s) => s.n === 0],
  ['n >= 1', (s) => s.n >= 1],
  ['1 < 2 * n <= 3', (s) => s.n === 1],
  ['n in [0, 2]', (s) => s.n !== 1],
  ['r > 0.15', (s) => s.n === 2],
  ['abs(r - 0.2) >= 0.05', (s) => s.n < 2],
  ['on', (s) => s.on],
  ['not on', (s) => !s.on],
  ['hue == red', (s) => s.hue === 'red'],
  ["hue != 'red'", (s) => s.hue === 'blue'],
  ['on implies n / 3 >= 2 / 3', (s) => !s.on || s.n === 2],
  ['(if on then 2 else 0) + n <= 2', (s) => !s.on || s.n === 0],
  ['on == (hue == blue) or max(n, 1) == 2', (s) => s.on === (s.hue === 'blue') || s.n === 2],
]);

export function randomModel(random, objective = 'utility') {
  const int = (low, high) => low + Math.floor(random() * (high - low + 1));
  const pick = (items) => items[int(0, items.length - 1)];
  const expression = () => pick([...EXPRESSIONS.keys()]);
  const events = ['origin', 'a', 'b', 'c'];
  const episodes = Array.from({ length: int(3, 5) }, (_, i) => {
    const start = int(0, 2);
    const least = int(0, 2) * TICK;
    const timing =
      random() < 0.3
        ? { point: pick(['left', 'right', 'both']), at: pick(events) }
        : { start: events[start], end: events[int(start + 1, 3)], duration: random() < 0.3 ? least : [least, null] };
    const modes = ['p', 'q'].map((id) => ({ id, require: expression(), utility: int(0, 3) }));
    return {
      id: `e${i}`,
      ...timing,
      require: expression(),
      constant: random() < 0.4 ? [pick(['n', 'on', 'hue'])] : [],
      optional: objective === 'utility' && random() < 0.3,
      utility: int(1, 4),
      ...(random() < 0.2 && { modes }),
    };
  });
  return {
    objective,
    resolution: TICK,
    horizon: LAST * TICK,
    events: { a: random() < 0.2 ? 'integer' : 'real', b: 'real', c: random() < 0.1 ? 'integer' : 'real' },
    variables: { n: { type: 'integer', min: 0, max: 2 }, on: 'boolean', hue: ['red', 'blue'], r: 'real' },
    invariants: ['r == 0.1 * n', ...(random() < 0.3 ? [expression()] : [])],
    initial: random() < 0.4 ? [expression()] : [],
    conditions: Array.from({ length: int(0, 1) }, () => {
      const start = int(0, 3) * TICK;
      return { start, end: random() < 0.3 ? null : start + 1, require: expression() };
    }),
    episodes,
    constraints: Array.from({ length: int(0, 1) }, () => {
      const min = int(-1, 1) * TICK;
      return { from: pick(events), to: `e${int(0, 2)}.end`, min, max: random() < 0.5 ? min : null };
    }),
  };
}

/** The best objective, or undefined. */
export function bruteForce(model) {
  const { episodes, constraints, objective } = model;
  const test = (text) => EXPRESSIONS.get(text) ?? (() => true);
  const allowed = STATES.filter((state) => model.invariants.every((text) => test(text)(state)));
  const grid = (name) => [0, 1, 2, 3, 4].filter((tick) => model.events[name] === 'real' || tick % 2 === 0);
  const choices = product(episodes.map((e) => [...(e.modes ?? [e]), ...(e.optional ? [undefined] : [])]));
  let best;
  for (const [a, b, c] of product(['a', 'b', 'c'].map(grid))) {
    const ticks = { origin: 0, a, b, c };
    for (const { id, at, end } of episodes) ticks[`${id}.end`] = ticks[at ?? end];
    for (const choice of choices) {
      const present = episodes.flatMap((episode, i) => {
        const { point, at, start, end } = episode;
        const from = point ? ticks[at] - (point === 'right' ? 0 : 1) : ticks[start];
        const to = point ? ticks[at] + (point === 'left' ? 0 : 1) : ticks[end];
        return choice[i] ? { ...episode, from, to, mode: choice[i] } : [];
      });
      const utility = present.reduce((sum, { mode }) => sum + mode.utility, 0);
      const value = objective === 'utility' ? utility : Math.max(0, ...present.map(({ to }) => to * TICK));
      if (best !== undefined && (objective === 'utility' ? value <= best : value >= best)) continue;
      const within = (span, min, max) => span * TICK >= min && span * TICK <= (max ?? Infinity);
      const timely =
        present.every(({ point, from, to, duration }) => point || within(to - from, ...[duration, duration].flat())) &&
        constraints.every(
          (k) => !present.some(({ id }) => k.to === `${id}.end`) || within(ticks[k.to] - ticks[k.from], k.min, k.max),
        );
      if (!timely) continue;
      let reachable = [undefined];
      for (let tick = -1; tick <= LAST + 1; tick++) {
        const active = present.filter(({ from, to }) => from <= tick && tick < to);
        const texts = [...active.flatMap((e) => [e.require, e.mode.require]), ...(tick < 0 ? model.initial : [])];
        const lasting = tick <= Math.max(0, ...present.map(({ to }) => to));
        for (const { start, end, require } of lasting ? model.conditions : []) {
          if (start <= tick * TICK && tick * TICK < (end ?? Infinity)) texts.push(require);
        }
        const held = active.flatMap(({ from, constant }) => (from < tick ? constant : []));
        const before = reachable;
        reachable = allowed.filter(
          (state) =>
            texts.every((text) => test(text)(state)) &&
            before.some((last) => held.every((name) => last[name] === state[name])),
        );
      }
      if (reachable.length > 0) best = value;
    }
  }
  return best;
}
