import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { amundsen, example } from './run.js';

const relay = readFileSync(example('stn/relay.yaml'), 'utf8');

function stn(input) {
  const { status, stdout } = amundsen(['stn', '-', '--json'], { input });
  return { status, ...JSON.parse(stdout) };
}

test('the verdicts and the exit status follow the deadline', () => {
  expect(stn(relay)).toMatchObject({
    status: 1,
    consistent: true,
    dynamicallyControllable: false,
    conflict: { excess: 2 },
  });
  expect(stn(relay.replace('18 s', '20 s'))).toMatchObject({
    status: 0,
    dynamicallyControllable: true,
    stronglyControllable: false,
  });
  expect(stn(relay.replace('18 s', '9 s'))).toMatchObject({
    status: 1,
    consistent: false,
    dynamicallyControllable: false,
  });
});

test('a network without contingent links gets times, and no verdict on controllability', () => {
  expect(stn('constraints: [{ from: origin, to: a, min: 0.1, max: 0.1 }, { from: a, to: b, min: 0.7 }]')).toEqual({
    status: 0,
    consistent: true,
    events: [
      { id: 'origin', earliest: 0, latest: 0 },
      { id: 'a', earliest: 0.1, latest: 0.1 },
      { id: 'b', earliest: 0.8, latest: null },
    ],
  });
});

test('the text names the bounds that clash', () => {
  const { stdout } = amundsen(['stn', example('stn/relay.yaml')]);
  expect(stdout).toContain('not dynamically controllable: these bounds clash by 2.');
  expect(stdout).toMatch(/uplink +origin +uplinked +may take as much as 20/);
});
