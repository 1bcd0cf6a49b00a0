import { expect, it } from 'vitest';
import { packing } from '../src/packing/packing.js';
import { seededRandom, shuffle } from '../src/search/random.js';
import { between, run, withBounds } from './support/projects.js';

const [LENGTH, CAPACITY, OFFSET] = [60, 1, 7];

/** Cuts two lanes into pieces, and gives each a window around where it lay. Some keep their order by a constraint. */
function cutUp(random, count, deadline = LENGTH) {
  const pieces = [0, 1].map(() => ({ start: 0, duration: LENGTH, tenths: 10 }));
  while (pieces.length < count) {
    const [piece] = pieces.sort((a, b) => b.duration * b.tenths - a.duration * a.tenths);
    if (piece.tenths >= 4 && random() < 0.4) {
      const tenths = between(random, 2, piece.tenths - 2);
      pieces.push({ ...piece, tenths: piece.tenths - tenths });
      piece.tenths = tenths;
    } else {
      const duration = between(random, 2, piece.duration - 2);
      pieces.push({ ...piece, start: piece.start + duration, duration: piece.duration - duration });
      piece.duration = duration;
    }
  }
  shuffle(pieces, random);
  const episodes = pieces.map(({ start, duration }, e) => ({
    ...{ start: 2 * e + 1, end: 2 * e + 2, minDuration: duration, maxDuration: duration },
    release: OFFSET + Math.max(0, start - between(random, 0, 20)),
    deadline: OFFSET + Math.min(deadline, start + duration + between(random, 0, 20) + deadline - LENGTH),
    ...{ constant: true, optional: false, modes: [1] },
  }));
  const constraints = [0, 1, 2]
    .filter((e) => pieces[e].start <= pieces[e + 1].start)
    .map((e) => ({ from: 2 * e + 1, to: 2 * e + 3, min: 0, max: Infinity, when: [e, e + 1] }));
  const demands = pieces.map(({ tenths }, episode) => ({ episode, amount: tenths / 10 }));
  const resources = {
    capacities: [0, 1].map(() => [{ time: 0, capacity: CAPACITY }]),
    uses: (episode, _mode, resource) => [{ resource, amount: demands[episode].amount }],
    alternatives: () => [0, 1].map((state) => ({ state, windows: [{ start: 0, end: Infinity }] })),
    cuts: () => [{ resources: [0, 1], demands }],
  };
  const domain = { resources };
  return { eventCount: 2 * count + 1, episodes, constraints, conditions: [], objective: 'utility', domain, pieces };
}

it.each([0, 1])('packs two lanes with %i ticks to spare', (spare) => {
  let packed = 0;
  for (let seed = 0; seed < 25; seed++) {
    const problem = cutUp(seededRandom(seed), 8 + (seed >> 1), LENGTH + spare);
    const { best } = run(withBounds(packing), problem, { budget: 50_000 });
    if (!best) continue;
    packed++;
    const loads = [0, 1].map(() => Array(OFFSET + LENGTH + spare).fill(0));
    for (const [e, { start, end, segments }] of best.placements.entries()) {
      const { release, deadline, minDuration } = problem.episodes[e];
      expect(start >= release && end <= deadline && end - start === minDuration).toBe(true);
      for (let time = start; time < end; time++) loads[segments[0].state][time] += problem.pieces[e].tenths;
    }
    expect(Math.max(...loads.flat())).toBe(10);
    expect(problem.constraints.every(({ from, to }) => best.times[from] <= best.times[to])).toBe(true);
  }
  expect(packed).toBeGreaterThan(21);
});

it('leaves problems with room to other engines', () => {
  expect(run(withBounds(packing), cutUp(seededRandom(1), 12, 2 * LENGTH)).best).toBeUndefined();
});
