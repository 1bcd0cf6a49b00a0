import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Profile } from '../src/resources/profile.js';

const HORIZON = 30;
const time = fc.nat(HORIZON - 1);
const use = fc.record({ start: time, length: fc.integer({ min: 1, max: 8 }), thirds: fc.integer({ min: 1, max: 6 }) });

test('a profile answers like a table with one entry a tick, after any takes and returns', () => {
  let split = 0;
  const query = fc.record({ from: time, span: fc.nat(15), duration: fc.integer({ min: 1, max: 6 }), end: time });
  fc.assert(
    fc.property(fc.array(fc.tuple(use, fc.boolean()), { maxLength: 20 }), query, (uses, query) => {
      const profile = new Profile([
        { time: 0, capacity: 3 },
        { time: 12, capacity: 2 },
      ]);
      const thirdsFree = Array.from({ length: 3 * HORIZON }, (_, t) => (t < 12 ? 9 : 6));
      for (const [{ start, length, thirds }] of uses) profile.take(start, start + length, thirds / 3);
      for (const [{ start, length, thirds }, kept] of uses) {
        if (kept) for (let t = start; t < start + length; t++) thirdsFree[t] -= thirds;
        else profile.giveBack(start, start + length, thirds / 3);
      }
      const { from, span, duration, end } = query;
      const candidates = Array.from({ length: span + 1 }, (_, i) => from + i);
      const fits = (s) => thirdsFree.slice(s, Math.max(s + duration, end)).every((free) => free >= 5);
      const ranges = [];
      profile.starts({ earliestStart: from, latestStart: from + span, earliestEnd: end, duration }, 5 / 3, ranges, 0);
      const listed = (s) => ranges.some((first, i) => i % 2 === 0 && first <= s && s <= ranges[i + 1]);
      expect(candidates.filter(listed)).toEqual(candidates.filter(fits));
      expect(profile.freeUntil(from, from + span, 5 / 3)).toBe(
        candidates.find((t) => thirdsFree[t] < 5) ?? from + span,
      );
      expect(profile.freeFrom(from, from + span, 5 / 3)).toBe(candidates.find((t) => thirdsFree[t] >= 5) ?? Infinity);
      if (ranges.length > 2) split++;
    }),
    { seed: 1, numRuns: 1000 },
  );
  expect(split).toBeGreaterThan(10);
});
