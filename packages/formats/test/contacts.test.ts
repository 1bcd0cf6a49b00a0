import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { samples } from './samples.js';
import { imported, importFaults } from './support.js';

describe('ION', () => {
  it('counts bytes, follows @, and takes delays from ranges', () => {
    const { links, warnings } = imported({ plan: samples.ion });
    expect(links).toEqual([
      { from: '1', to: '2', capacity: 8000, delay: 5, available: [[50, 100], { start: 100, end: 150, delay: 7 }] },
      { from: '2', to: '1', capacity: 16_000, delay: 7, available: [[300, 310]] },
    ]);
    expect(warnings.split('\n')).toEqual([
      'plan: of 4 contacts: 1 from a node to itself (left out), 1 empty (left out)',
      expect.stringMatching(/store-and-forward is not planned/),
    ]);
  });

  it('mirrors a range only from the lower node, except for DtnSim', () => {
    const plan = 'a contact +0 +9 1 2 900\na contact +0 +9 2 1 900\na range +0 +9 2 1 3\n';
    const delays = (text, options = {}) => imported({ text }, options).links.map(({ delay }) => delay);
    expect(delays(plan)).toEqual([undefined, 3]);
    expect(imported({ plan }).warnings).toMatch(/1 without a range/);
    expect(delays(plan, { format: 'dtnsim' })).toEqual([3, 3]);
    expect(delays(`a range +0 +9 1 2 8\n${plan}`)).toEqual([8, 3]);
  });

  it('asks for a reference time only where relative times depend on it', () => {
    const mixed = 'a contact +0 2027/01/01-00:10:00 1 2 900';
    expect(importFaults({ mixed })).toMatch(/^mixed:1: .*--epoch/);
    expect(imported({ mixed }, { epoch: '2027-01-01T01:00+01:00' }).links[0].available).toEqual([[0, 600]]);
    expect(imported({ mixed, top: 'epoch: 2027-01-01' }).links[0].available).toEqual([[0, 600]]);
    expect(importFaults({ mixed }, { epoch: '2028-01-01' })).toMatch(/no usable contact/);
    const anchored = imported({ plan: `@ 2027/01/01-00:01:00\n${mixed}` });
    expect([anchored.epoch, anchored.links[0].available]).toEqual(['2027-01-01T00:01:00Z', [[0, 540]]]);
  });

  it('deletes and changes contacts', () => {
    const plan = 'a contact +0 +9 1 2 900\na contact +20 +29 1 2 900\nd contact +0 1 2\nc contact +20 1 2 500';
    expect(imported({ plan }).links).toEqual([{ from: '1', to: '2', capacity: 4000, available: [[20, 29]] }]);
  });

  it('passes over no line that could be a contact', () => {
    const plan = `${samples.ion}a contcat +0 +9 1 2 9\ncontact +0 +9 1 2 9\na contact +0 +9 1 2\na contact +0 +9 1 2 9 30`;
    expect(importFaults({ plan }).match(/^plan:\d+/gm)).toEqual(['plan:12', 'plan:13', 'plan:14', 'plan:15']);
  });
});

it("asks for pyCGR's unit, and reads its last value as the light time", () => {
  expect(importFaults({ plan: samples.pycgr })).toMatch(/--rate-unit/);
  expect(imported({ plan: samples.pycgr }, { rateUnit: 'kbps' }).links).toEqual([
    { from: '1', to: '2', capacity: 3000, delay: 4, available: [[0, 60]] },
  ]);
});

it("reads HDTN's two rate fields, and its unlimited rate", () => {
  const { links, warnings } = imported({ plan: samples.hdtn });
  expect(links).toEqual([
    {
      from: '1',
      to: '2',
      capacity: 5000,
      delay: 1,
      available: [[0, 10], { start: 10, end: 20, capacity: 2e6 }, [20, 30]],
    },
    { from: '2', to: '1', capacity: 1e15, available: [[0, 9]] },
  ]);
  expect(warnings).toMatch(/0 means unlimited.*\n.*1 overlapping/);
});

it('reads A-SABR, where nodes come before times', () => {
  expect(imported({ plan: samples.asabr }).links).toEqual([
    { from: 'earth', to: 'moon', capacity: 9600, delay: 1.3, available: [[60, 120]] },
    { from: 'moon', to: 'earth', capacity: 4800, delay: 1.3, available: [[60, 120]] },
  ]);
});

it('gives at every second the best rate and the range that the plan states', () => {
  const span = fc.record({
    start: fc.nat(20),
    length: fc.integer({ min: 1, max: 9 }),
    value: fc.integer({ min: 1, max: 3 }),
  });
  let overlaps = 0;
  fc.assert(
    fc.property(fc.array(span, { minLength: 1 }), fc.array(span), (contacts, ranges) => {
      const lines = (noun, spans) => spans.map((s) => `a ${noun} +${s.start} +${s.start + s.length} 1 2 ${s.value}`);
      const [link] = imported({ plan: [...lines('contact', contacts), ...lines('range', ranges)].join('\n') }).links;
      const windows = link.available.map((w) => ({ ...link, ...(Array.isArray(w) ? { start: w[0], end: w[1] } : w) }));
      for (let time = 0; time < 30; time++) {
        const at = (spans) => spans.filter((s) => s.start <= time && time < s.start + s.length).map((s) => s.value);
        const window = windows.find((w) => w.start <= time && time < w.end);
        expect(window?.capacity ?? 0).toBe(8 * Math.max(0, ...at(contacts)));
        if (window && at(ranges).length > 0) expect(window.delay).toBe(at(ranges)[0]);
        if (new Set(at(contacts)).size > 1) overlaps++;
      }
    }),
    { seed: 1, numRuns: 200 },
  );
  expect(overlaps).toBeGreaterThan(300);
});
