import { expect, test } from 'vitest';
import { InputError, readTemporalNetwork } from '../src/index.js';

const rows = ({ constraints }) =>
  constraints.map(({ from, to, min, max, contingent }) => [from, to, min, max, contingent]);
const data = (key, value) => `<data key="${key}">${value}</data>`;
const edge = (from, to, ...content) => `<edge source="${from}" target="${to}">${content.join('')}</edge>`;
const contingent = data('Type', 'contingent');
const graphml = (...edges) =>
  ['<graphml><graph>', '<node id="Z"/><node id="A"/><node id="C"/>', ...edges, '</graph></graphml>'].join('\n');

test('our own format has units, defaults and no event before the origin', () => {
  const network = readTemporalNetwork(`
constraints:
  - { id: drive, from: origin, to: arrive, min: 20 min, max: 0.5 h, contingent: true }
  - { from: arrive, to: eat }
  - { from: eat, to: cook, min: null, max: -0.1234567891 }`);
  expect(rows(network)).toEqual([
    ['origin', 'arrive', 1200, 1800, true],
    ['arrive', 'eat', 0, null, false],
    ['eat', 'cook', null, -0.1234567891, false],
    ...['arrive', 'eat', 'cook'].map((event) => ['origin', event, 0, null, false]),
  ]);
  expect(network.constraints.slice(0, 2).map(({ label }) => label)).toEqual(['drive', 'constraints[1]']);
});

test('HEATlab JSON may use node 0 without listing it', () => {
  const network = readTemporalNetwork(`{"nodes": [{"node_id": 1}, {"node_id": 2, "max_domain": 90}], "constraints": [
    {"first_node": 0, "second_node": 1, "type": "stcu", "min_duration": 30.0, "max_duration": 50},
    {"first_node": 1, "second_node": 2, "type": "stc", "min_duration": 1.5, "max_duration": "inf"}]}`);
  expect(network.origin).toBe('0');
  expect(rows(network).slice(0, 3)).toEqual([
    ['0', '1', 30, 50, true],
    ['1', '2', 1.5, null, false],
    ['0', '2', null, 90, false],
  ]);
});

test.each([
  ['plain values', data('Value', 9), data('Value', -2)],
  ['labelled values', data('LabeledValue', 'LC(C):2'), data('LabeledValue', 'UC(C):-9')],
])('GraphML gives a contingent link by %s, in either order', (_, forward, back) => {
  const pair = [edge('A', 'C', contingent, forward), edge('C', 'A', contingent, back)];
  for (const edges of [pair, pair.toReversed()]) {
    expect(rows(readTemporalNetwork(graphml(...edges, edge('Z', 'C', data('Value', 20)))))).toEqual([
      ['A', 'C', 2, 9, true],
      ['Z', 'C', null, 20, false],
      ['Z', 'A', 0, null, false],
      ['Z', 'C', 0, null, false],
    ]);
  }
});

const link = (from, to, bounds = 'max: 1') => `\n  - { from: ${from}, to: ${to}, ${bounds}, contingent: true }`;

test.each([
  [`constraints:${link('a', 'b', 'min: -1, max: 1')}`, 2, 'negative lower bound, -1'],
  [`constraints:${link('a', 'b', 'min: 1')}`, 2, 'needs both'],
  [`constraints:${link('a', 'b', 'min: 2, max: 1')}`, 2, 'above its upper bound'],
  [`constraints:${link('a', 'origin')}`, 2, 'ends at the origin'],
  [`constraints:${link('a', 'c')}${link('b', 'c')}`, 3, 'ends where the one from "a" does'],
  [`constraints:${link('a', 'b')}${link('b', 'a')}`, 3, 'closes a cycle'],
  [`events: [arrive]\nconstraints:${link('origin', 'arive')}`, 3, 'unknown event "arive"'],
  ['constraints:\n  - { from: a, to: b, max: 3 kbps }', 2, 'kbps'],
  ['links: []\nflows: []', 1, 'this is a mission'],
  [graphml(edge('A', 'B', data('Value', 1))), 3, 'unknown node "B"'],
  [graphml(edge('A', 'C', data('Value', 'x'))), 3, 'not a number'],
  [graphml(edge('A', 'C', data('LabeledValues', '{(1, p)}'))), 3, 'only STNs and STNUs'],
  [graphml(edge('A', 'C', contingent, data('Value', 1))), 3, 'no contingent edge back'],
])('refuses %j', (text, line, cause) => {
  const read = () => readTemporalNetwork(text, { file: 'net' });
  expect(read).toThrow(InputError);
  expect(read).toThrow(`net:${line}:`);
  expect(read).toThrow(cause);
});
