import { expect, test } from 'vitest';
import { IntervalIndex } from '../src/repair/interval-index.js';
import { seededRandom } from '../src/search/random.js';

test.each([3, 1000])('the index finds what a filter finds, with %i distinct starts', (starts) => {
  const random = seededRandom(starts);
  const index = new IntervalIndex();
  const items = [];
  const draw = () => {
    const start = Math.floor(random() * starts);
    return { start, end: start + 1 + Math.floor(random() * 20) };
  };
  let hits = 0;
  for (let step = 0; step < 3000; step++) {
    // It grows to several blocks, and shrinks to nothing again.
    if (items.length === 0 || random() < (step % 1500 < 700 ? 0.75 : 0.25))
      index.add(items[items.push({ ...draw(), step }) - 1]);
    else index.remove(items.splice(Math.floor(random() * items.length), 1)[0]);
    const [{ start, end }, found] = [draw(), []];
    index.overlapping(start, end, found);
    const steps = (list) =>
      list
        .map((item) => item.step)
        .sort()
        .join();
    expect(steps(found)).toBe(steps(items.filter((item) => item.start < end && item.end > start)));
    hits += found.length;
  }
  expect(hits).toBeGreaterThan(5000);
});
