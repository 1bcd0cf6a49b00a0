import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { InputError, importMission, readMission, readModel, readPlan, toMission } from '../src/index.js';
import { samples } from './samples.js';
import { faultsOf, imported, importFaults, messageOf, workbook } from './support.js';

const levels = [...'abcdefghijkl'];
const aliasBomb = levels
  .map((key, i) => `${key}: &${key} [${Array(9).fill(i ? `*${levels[i - 1]}` : 'x')}]`)
  .join('\n');

describe('limits', () => {
  it.each([
    ['an empty file', new Uint8Array(), /empty/],
    ['a binary file', Uint8Array.from({ length: 999 }, (_, i) => (i * 151 + 7) % 256), /binary/],
    ['an alias bomb', aliasBomb, /aliases expand/],
    ['a long text under many aliases', `links: [&a ${'x'.repeat(99_999)}${', *a'.repeat(999)}]`, /aliases expand/],
    ['an alias inside its own anchor', 'links: &a [*a]', /no complete anchor/],
    ['opening brackets', '['.repeat(200_000), /nests deeper/],
    ['opening braces', '{"a":'.repeat(200_000), /nests deeper/],
    ['a tag that includes a file', 'links: !include links.yaml', /tag "!include" is not supported/],
    ['a second document', 'links: []\nflows: []\n---\nflows: []', /second document/],
  ])('refuses %s in every reader', (_, content, message) => {
    for (const read of [readMission, readPlan, readModel, (file) => imported({ file })]) {
      expect(messageOf(() => read(content))).toMatch(message);
    }
  });

  it.each([
    [
      'an entity',
      '<!DOCTYPE g [<!ENTITY a "b"><!ENTITY c "&a;&a;">]><graphml>&c;</graphml>',
      /entities are not expanded/,
    ],
    [
      'an external entity',
      '<!DOCTYPE g [<!ENTITY a SYSTEM "other.xml">]><graphml>&a;</graphml>',
      /entities are not expanded/,
    ],
    ['deep XML', '<a>'.repeat(200_000), /nests deeper/],
    ['XML that is cut short', samples.graphml.slice(0, -30), /not valid XML/],
    ['deep GML', `graph [ ${'a [ '.repeat(1000)}`, /nests deeper/],
    ['an archive that is no workbook', zipSync({ 'a.txt': strToU8('a') }), /not an xlsx workbook/],
  ])('refuses %s', (_, file, message) => {
    expect(importFaults({ file })).toMatch(message);
  });

  it('refuses a workbook by the size that it would unpack to', () => {
    const file = Buffer.from(workbook({ S: [['from', 'to']] }));
    file.writeUInt32LE(2 ** 30, file.indexOf('PK\x01\x02') + 24);
    expect(importFaults({ file })).toMatch(/unpacks to more than 64 MiB/);
  });

  it('lists 200 faults, counts the rest, and stops looking after 2,000', () => {
    const faults = faultsOf(() => toMission({ links: Array(1000).fill(7), flows: [] }));
    expect([faults.length, faults.at(-1).cause]).toEqual([201, 'and at least 800 more faults']);
    const many = faultsOf(() => toMission({ links: Array(100_000).fill(7), flows: [] }));
    expect(many.at(-1).cause).toBe('and at least 1800 more faults');
  });

  it('treats __proto__ as any other name or unknown field', () => {
    const text = 'links: [{ from: __proto__, to: constructor, capacity: 1 Mbps }]\nflows: []';
    expect(readMission(text).links[0].from).toBe('__proto__');
    expect(messageOf(() => readMission(`${text}\n__proto__: { horizon: 1 }`))).toMatch(
      /^line 3: .*unknown field "__proto__"/,
    );
    expect(readPlan('{"status": "unknown", "__proto__": {"conflict": 1}}').conflict).toBeUndefined();
  });

  it('keeps control characters out of messages', () => {
    expect(messageOf(() => toMission({ links: [], flows: [], '\x1b[2J': 1 }))).toMatch(/^\\x1b\[2J: unknown field/);
  });
});

describe('code pages', () => {
  const named = (...bytes) => Buffer.concat([Buffer.from('links: []\nflows: []\nname: '), Buffer.from(bytes)]);

  it('reads Windows-1252 with a warning, and another on request', () => {
    const warnings = [];
    expect(readMission(named(0x80, 0x96, 0xe9), { onWarning: (warning) => warnings.push(warning) }).name).toBe('€–é');
    expect(warnings).toMatchObject([{ line: 3, cause: expect.stringContaining('Windows-1252') }]);
    expect(readMission(named(0xcc, 0xe8, 0xf0), { encoding: 'windows-1251' }).name).toBe('Мир');
  });

  it('refuses a file in another code page, or one that mixes UTF-8 with a code page', () => {
    expect(messageOf(() => readMission(named(0xcc, 0xee, 0xf1, 0xea, 0xe2, 0xe0)))).toMatch(/--encoding/);
    expect(messageOf(() => readMission(named(0xc3, 0xa9, 0x20, 0xc3, 0xbc, 0x20, 0xe9)))).toMatch(/^line 3: .*UTF-8/);
  });
});

describe('mutated input gives a mission or an InputError', () => {
  const scraps = [...'[]{}()<>"\',;:#&*-.0\n\t ', '1e999', '-1', 'null', '__proto__', '2027/13/01-00:00:00', '\xff'];
  const edit = fc.record({
    at: fc.nat(9999),
    cut: fc.constantFrom(0, 0, 1, 1, 2, 5, 40),
    put: fc.constantFrom('', ...scraps),
  });
  const sheet = [
    ['id', 'from', 'to', 'Rate (Mbps)', 'duration', 'release'],
    ['f', 'a', [7, '000'], 2, [0.5, '[h]:mm:ss'], [46_450, 'yyyy\\-mm\\-dd\\ hh:mm']],
  ];
  const files = { ...samples, json: JSON.stringify(readMission(samples.mission)), xlsx: workbook({ sheet }) };
  const options = {
    rateUnit: 'Mbps',
    demands: 9,
    delayFromDistance: true,
    epoch: '2027-01-01',
    partial: true,
    onWarning() {},
  };

  it.each(Object.keys(files))('from %s', (format) => {
    const outcomes = { read: 0, refused: 0 };
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
        let content = Buffer.from(files[format]);
        for (const { at, cut, put } of edits) {
          const start = at % (content.length + 1);
          // An archive keeps its length, so that the edit reaches the XML inside.
          const end = start + (format === 'xlsx' ? put.length : cut);
          content = Buffer.concat([content.subarray(0, start), Buffer.from(put, 'latin1'), content.subarray(end)]);
        }
        try {
          importMission([{ content }], options);
          outcomes.read++;
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          outcomes.refused++;
        }
      }),
      { seed: 5, numRuns: 250, unbiased: true },
    );
    expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(2);
  });
});
