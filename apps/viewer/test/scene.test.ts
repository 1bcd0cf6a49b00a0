import { plan, readMission, readModel, readScheduling, replan, solve } from 'amundsen';
import { expect, test } from 'vitest';
import { missionReport, modelReport } from '../dist/index.js';
import { layoutOf } from '../src/network/model/layout.js';
import { loadAt, outagesOf } from '../src/network/model/links.js';
import { sceneOf } from '../src/network/model/scene.js';
import { waitOf } from '../src/network/model/waiting.js';
import { withOutage } from '../src/playground/outages.js';
import { missionClock } from '../src/time/clock.js';
import { stepArea } from '../src/time/marks.js';
import { example } from './support.js';

const sceneFor = async (mission) => sceneOf(missionReport(mission, await plan(mission, { timeLimit: 100 })));
const ab = { from: 'a', to: 'b' };

test('a wait is put down to the full link, the closed link or the constraint that causes it', async () => {
  const scene = await sceneFor({
    links: [
      { ...ab, capacity: 10, available: [[5, 35]] },
      { from: 'b', to: 'a', capacity: 10 },
    ],
    flows: [
      { id: 'first', ...ab, rate: 6, duration: 10, deadline: 15 },
      { id: 'second', ...ab, rate: 6, duration: 20 },
      { id: 'reply', from: 'b', to: 'a', rate: 1, duration: 1, deadline: 39 },
      { id: 'prompt', from: 'b', to: 'a', rate: 1, duration: 1, deadline: 1 },
    ],
    constraints: [{ from: 'second.end', to: 'reply.start', min: 3 }],
  });
  expect([...scene.requests.values()].map((request) => waitOf(scene, request)?.sentence)).toEqual([
    undefined,
    'Link a-b on its path is down until 5 s.',
    'Link a-b on its path has no room for it until 15 s, when first leaves it.',
    'A constraint lets it start no sooner than 3 s after second ends.',
  ]);
});

test('loads count FEC, and are set against the capacity of each window', async () => {
  const available = [[0, 10], { start: 10, end: 20, capacity: 50 }];
  const scene = await sceneFor({
    horizon: 30,
    links: [{ ...ab, capacity: 100, loss: 0.015, duplex: true, available }],
    flows: [{ id: 'video', ...ab, rate: 30, duration: 20, maxLoss: 0.001, fec: [{ source: 3, parity: 1 }] }],
  });
  const link = scene.channels.get('a-b');
  expect([0, 19.9, 20].map((time) => loadAt(link, time))).toEqual([40, 40, 0]);
  expect(link).toMatchObject({ peak: 0.8, mean: 800 / 1500 });
  expect(outagesOf(link)).toEqual([[20, Infinity]]);
  expect(scene.channels.get('b-a').peak).toBe(0);
});

test('a peak narrower than a pixel is still drawn', () => {
  const x = Object.assign((time) => Math.min(time, 112), { width: 100 });
  expect(stepArea([0, 50, 50.1, 60], (step) => [1, 9, 1, 0][step], x, 10)).toBe(
    'M0,10V9.0H50V1.0H51V9.0H60V10.0H112V10Z',
  );
});

test('nodes lie at their coordinates, and the others apart', async () => {
  const mission = readMission(example('nordic-backbone.yaml'));
  const pointsOf = (nodes) =>
    layoutOf(sceneOf(missionReport({ ...mission, nodes }, { status: 'unknown', flows: [], dropped: [] }))).points;
  expect(pointsOf(mission.nodes).get('Oslo')).toEqual({ x: 5.4, y: -59.9 });
  for (const nodes of [undefined, mission.nodes.slice(3)]) {
    const points = [...pointsOf(nodes).values()];
    const gaps = points.flatMap((a, i) => points.slice(0, i).map((b) => Math.hypot(a.x - b.x, a.y - b.y)));
    expect(Math.min(...gaps)).toBeGreaterThan(Math.max(...gaps) / 20);
  }
});

test('times are told in UTC where the mission has an epoch', () => {
  expect(missionClock(undefined, 600).instant(250)).toBe('4 min 10 s');
  expect(missionClock('2030-03-14T18:00:00Z', 600).instant(250)).toBe('18:04:10');
  const night = missionClock('2030-03-14T18:00:00Z', 43_200);
  expect(night.instant(25_200)).toBe('15 Mar 01:00');
  expect(night.ticks([0, 43_200], 2).map(({ label }) => label)).toEqual(['18:00', '15 Mar', '06:00']);
});

test('a replan that had to interrupt a flow shows what that flow had done', async () => {
  const mission = {
    links: [
      { ...ab, capacity: 1 },
      { from: 'b', to: 'a', capacity: 1 },
    ],
    objective: 'makespan',
    flows: [
      { id: 'cut', ...ab, rate: 1, duration: 10 },
      { id: 'kept', from: 'b', to: 'a', rate: 1, duration: 10 },
    ],
  };
  const changed = withOutage(mission, { link: 'a-b', start: 4 });
  const report = missionReport(changed, await replan(changed, await plan(mission), { now: 4 }));
  expect(report).toMatchObject({ faults: [], plan: { status: 'infeasible', flows: [{ id: 'kept' }] } });
  expect(sceneOf(report).channels.get('a-b')).toMatchObject({ times: [0, 4], loads: [1, 0] });
});

test('a model gets its trajectories, and a solution that was tampered with gets its faults', async () => {
  const model = readModel(example('models/spacecraft.yaml'));
  const solution = await solve(model, { timeLimit: 100 });
  const { sections, faults } = modelReport(model, solution);
  expect(faults).toEqual([]);
  expect(sections[0].tracks.at(-1)).toMatchObject({ name: 'night scan', note: 'dropped' });
  expect(sections[1].tracks.find(({ name }) => name === 'array.supply')).toMatchObject({
    times: [0, 55],
    values: [150, 75],
  });
  expect(modelReport(model, { ...solution, trajectories: [] }).faults).not.toEqual([]);

  const shop = readScheduling(example('models/three-jobs.txt'));
  const schedule = await solve(shop, { timeLimit: 100 });
  expect(modelReport(shop, schedule).sections.map(({ tracks }) => tracks.map(({ note }) => note))).toEqual([
    ['busy for 6', 'busy for 10', 'busy for 6'],
    ['busy for 7', 'busy for 7', 'busy for 8'],
  ]);
  expect(modelReport(shop, { ...schedule, starts: schedule.starts.map(() => 0) }).faults).toHaveLength(1);
});
