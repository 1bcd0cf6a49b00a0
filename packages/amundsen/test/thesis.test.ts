import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { missionToTcmp, plan, readMission, solve } from '../src/index.js';

const example = (name) => readMission(readFileSync(new URL(`../../../examples/${name}.yaml`, import.meta.url)));
const valueAt = ({ trajectories }, name, time) =>
  trajectories.find(({ variable }) => variable === name).steps.findLast((step) => step.time <= time).value;
const routes = (flow) => flow.segments.map(({ path }) => path.join('-'));

test('the example of section 1.1 moves the call when the links change', async () => {
  const mission = example('four-stations');
  const { flows } = await plan(mission, { engine: 'cdito' });
  expect(flows.slice(0, 2).map(routes)).toEqual([['1-4', '1-3-4'], ['3-1-2-4']]);
  const result = await solve(missionToTcmp(mission), { engine: 'cdito' });
  expect(result).toMatchObject({ status: 'optimal', objective: 3 });
  expect([239, 240].map((time) => valueAt(result, 'flow VOIP.next.1', time))).toEqual(['link 1-4', 'link 1-3']);
});

test('the example of appendix A.1 codes the video and sends the file round', async () => {
  const mission = example('video-needs-fec');
  const [file, video] = (await plan(mission, { engine: 'cdito' })).flows;
  expect(routes(file).at(-1)).toBe('9-1-3');
  expect(video.fec).toEqual({ source: 3, parity: 1 });
  const result = await solve(missionToTcmp(mission));
  expect(result.episodes[1]).toMatchObject({ id: 'video', mode: '3+1' });
  expect(valueAt(result, 'flow FTP.next.9', 30)).toBe('link 9-1');
});
