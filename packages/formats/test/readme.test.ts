import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readMission, readPlan } from '../src/index.js';
import { messageOf } from './support.js';

const blocksOf = (path) =>
  [...readFileSync(new URL(path, import.meta.url), 'utf8').matchAll(/^```(\w*)\n([^`]*)^```/gm)].map(
    ([, language, text]) => ({
      language,
      text,
    }),
  );

it("prints what the README's example says", () => {
  const [example, output] = blocksOf('../README.md');
  const options = { input: example.text, cwd: new URL('..', import.meta.url) };
  expect(execFileSync(process.execPath, ['--input-type=module'], options).toString().trim()).toBe(output.text.trim());
});

it('reads the mission and the plan of the manual, and words its faults as shown there', () => {
  const blocks = blocksOf('../../../docs/missions.md');
  const mission = blocks[0].text;
  expect(readMission(mission).flows).toHaveLength(2);
  expect(readPlan(blocks.find(({ language }) => language === 'json').text).flows).toHaveLength(1);
  const faulty = mission.replace('maxDelay', 'maxDelai').replace('maxLoss: 1%', 'maxLoss: 3');
  const shown = blocks.find(({ text }) => text.startsWith('error:')).text.replaceAll('error: ', '');
  expect(messageOf(() => readMission(faulty, { file: 'mission.yaml' }))).toBe(shown.trim());
});
