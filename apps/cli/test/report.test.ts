import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { amundsen, example, folderWith } from './run.js';

const MISSION = example('four-stations.yaml');

function report(input, answer) {
  const cwd = folderWith({ 'answer.json': answer });
  const { status, stderr } = amundsen(['report', input, 'answer.json', '-o', 'page.html'], { cwd });
  const page = existsSync(join(cwd, 'page.html')) ? readFileSync(join(cwd, 'page.html'), 'utf8') : '';
  return { status, stderr, data: JSON.parse(/id="report">(.*?)<\/script>/.exec(page)?.[1] ?? 'null') };
}

test('report writes a page, and says so if the plan fails its check', () => {
  const plan = amundsen(['plan', MISSION, '--json']).stdout;
  expect(report(MISSION, plan)).toMatchObject({
    status: 0,
    stderr: '',
    data: { title: 'Four stations', report: { faults: [] } },
  });

  const wrong = report(example('polar-downlink.yaml'), plan);
  expect(wrong).toMatchObject({ status: 1, stderr: expect.stringContaining('fails its check') });
  expect(wrong.data.report.faults).not.toEqual([]);
});

test('report takes what solve gave, and names the line of a fault in it', () => {
  const shop = example('models/three-jobs.txt');
  const solution = amundsen(['solve', shop, '--json']).stdout;
  expect(report(shop, solution)).toMatchObject({
    status: 0,
    data: { report: { kind: 'model', objective: JSON.parse(solution).objective } },
  });
  expect(report(shop, '{"status": "feasible",\n"starts": ["soon"]}')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/answer\.json:2: .*soon/),
    data: null,
  });
});
