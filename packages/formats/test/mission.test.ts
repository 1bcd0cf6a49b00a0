import { describe, expect, it } from 'vitest';
import { readMission, toMission } from '../src/index.js';
import { faultsOf, messageOf } from './support.js';

const link = { from: 'a', to: 'b', capacity: '1 Mbps' };
const flow = { id: 'f', from: 'a', to: 'b', rate: '1 kbps', duration: 10 };
const withFlow = (changes, top = {}) => ({ links: [link], flows: [{ ...flow, ...changes }], ...top });
const withLink = (changes) => ({ links: [{ ...link, ...changes }], flows: [] });

describe('readMission', () => {
  it('gives bare numbers, and names as typed', () => {
    const mission = readMission(`
epoch: 2027-03-04 13:00 +01:00
Horizon: PT1H
links:
  - &first { from: 007, to: 1.10, capacity: 1.1 Mbps, loss: 0.7%, duplex: yes }
  - { <<: *first, from: NO, available: [[0, 4 min], { start: 4 min, end: inf, delay: 20ms }] }
flows:
  - { id: 1e3, from: NO, to: 007, volume: 2 MiB, Max Loss: 1e-3, deadline: 2027-03-04T12:30:00Z }
constraints:
  - { from: origin, to: 1e3.end, min: -inf, max: 2027-03-04T12:20:00.5Z }
`);
    const first = { from: '007', to: '1.10', capacity: 1_100_000, loss: 0.007, duplex: true };
    expect(mission).toEqual({
      epoch: '2027-03-04T12:00:00Z',
      horizon: 3600,
      links: [first, { ...first, from: 'NO', available: [[0, 240], { start: 240, end: null, delay: 0.02 }] }],
      flows: [{ id: '1e3', from: 'NO', to: '007', volume: 2 * 2 ** 23, maxLoss: 0.001, deadline: 1800 }],
      constraints: [{ from: 'origin', to: '1e3.end', min: null, max: 1200.5 }],
    });
    expect(toMission(mission)).toEqual(mission);
  });

  it('keeps a JSON number as typed where it is a name', () => {
    const { links } = readMission('{"links": [{"from": 1.10, "to": 1.1, "capacity": 1.0e6}], "flows": []}');
    expect(links).toEqual([{ from: '1.10', to: '1.1', capacity: 1e6 }]);
  });

  it('lists all faults at once, each with its line and a suggestion', () => {
    const text = `links:
  - { from: Oslo, to: Bergen, capacity: 5 s }
flows:
  - id: f
    from: Olso
    to: Bergen
    rate: 1 Mbps
    duration: 1 min
    maxDelai: 1 s
    max_loss: 3
constraints:
  - { from: f.ende, to: origin }`;
    const faults = faultsOf(() => readMission(text, { file: 'm.yaml' }));
    expect(faults.map(({ file, line, suggestion }) => [file, line, suggestion])).toEqual([
      ['m.yaml', 2, expect.stringContaining('10 Mbps')],
      ['m.yaml', 5, 'Did you mean "Oslo"?'],
      ['m.yaml', 9, 'Did you mean "maxDelay"?'],
      ['m.yaml', 10, 'Did you mean 3%?'],
      ['m.yaml', 12, 'Did you mean "f.end"?'],
    ]);
  });

  it('passes over comment lines in JSON', () => {
    expect(readMission('// note\n{"name": "a//b",\n  // more\n"links": [], "flows": []}').name).toBe('a//b');
  });

  it('finds lines in JSON, and a key that is given twice', () => {
    const text = JSON.stringify(withFlow({ duration: -1 }), null, '\t');
    expect(faultsOf(() => readMission(text))).toMatchObject([{ line: 15, field: 'flows[0].duration' }]);
    expect(messageOf(() => readMission('{"links": [],\n"links": []}'))).toMatch(/^line 2: "links" is given twice/);
  });
});

describe('toMission', () => {
  it.each([
    [withFlow({ to: 'c' }), /unknown node "c"/],
    [withFlow({ to: 'a' }), /to itself/],
    [withFlow({ constructor: 1 }), /unknown field "constructor"/],
    [withFlow({ max_hops: 1, maxHops: 2 }), /given twice/],
    [withFlow({ duration: 0 }), /duration is zero/],
    [withFlow({ duration: [5, 4] }), /above the most/],
    [withFlow({ duration: undefined }), /neither a duration nor a volume/],
    [withFlow({ rate: undefined }), /neither a rate nor a volume/],
    [withFlow({ rate: Number.NaN }), /expected a rate/],
    [withFlow({ rate: undefined, volume: 8, duration: [1, 2] }), /needs a rate/],
    [withFlow({ rate: undefined, volume: 8, duration: undefined }), /needs a rate/],
    [withFlow({ rate: undefined, volume: 8, duration: undefined, release: 5 }, { horizon: 5 }), /needs a rate/],
    [withFlow({ volume: '1000 TB' }), /more than 1e9 s/],
    [withFlow({ deadline: 1.8e9 }), /beyond 1e9 s/],
    [withFlow({ deadline: '2027-01-01T00:00Z' }), /needs an epoch/],
    [withFlow({ release: '2027-01-01T00:00Z' }, { epoch: '2027-01-02' }), /before the epoch/],
    [withFlow({ optional: true }, { objective: 'makespan' }), /no flow may be optional/],
    [withFlow({}, { flows: [flow, flow] }), /flow id "f" is repeated/],
    [withFlow({}, { constraints: [{ from: 'f', to: 'origin' }] }), /"f.start" or "f.end"/],
    [withFlow({}, { version: 2 }), /version 2 is unknown/],
    [withLink({ capacity: undefined, available: [[0, 1]] }), /"capacity" is missing/],
    [withLink({ available: [[5, 5]] }), /does not end after it starts/],
    [
      withLink({
        available: [
          [5, 9],
          [0, 6],
        ],
      }),
      /overlaps/,
    ],
    [
      {
        links: [
          { ...link, duplex: true },
          { ...link, from: 'b', to: 'a' },
        ],
        flows: [],
      },
      /link id "b-a" is repeated/,
    ],
    [{ links: [link], flows: [null] }, /expected fields/],
    [{ status: 'optimal', flows: [] }, /this is a plan/],
    [{ variables: {}, episodes: [] }, /this is a model/],
    [undefined, /expected fields/],
  ])('refuses case %# with one fault', (mission, cause) => {
    expect(faultsOf(() => toMission(mission))).toHaveLength(1);
    expect(messageOf(() => toMission(mission))).toMatch(cause);
  });

  it('leaves a window that is too short to the planner', () => {
    expect(toMission(withFlow({ release: 5, deadline: 6 })).flows[0].deadline).toBe(6);
  });

  it.each([
    [withLink({ capacity: 10 }), /only 10 bps/],
    [withLink({ capacity: '10 bit/s' }), /only 10 bps/],
    [withLink({ delay: 20 }), /in seconds/],
    [withLink({ available: [] }), /never up/],
    [withLink({ to: 'A' }), /two different nodes/],
    [withFlow({ maxLoss: 1 }), /is 100%/],
    [withFlow({ release: 9, deadline: 5 }), /not after the release/],
    [withFlow({ deadline: '2027-01-02 10:00' }, { epoch: '2027-01-02' }), /read as UTC/],
    [withFlow({}, { constraints: [{ from: 'f.end', to: 'f.start', max: -1 }] }), /cannot hold/],
  ])('warns of case %#', (mission, cause) => {
    const warnings = [];
    toMission(mission, { onWarning: (warning) => warnings.push(warning.cause) });
    expect(warnings).toEqual([expect.stringMatching(cause)]);
  });
});
