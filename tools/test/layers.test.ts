import { expect, test } from 'vitest';
import { importFaults, USES } from '../layers.js';

test('the table of uses has no cycle', () => {
  const order = Object.keys(USES);
  for (const [name, used] of Object.entries(USES))
    expect(order.slice(0, order.indexOf(name))).toEqual(expect.arrayContaining(used));
});

test.each([
  ['placer/a.ts', "import { a } from '@amundsen/episodic';", 0],
  ['placer/a.ts', "import {\n  a,\n  b,\n} from '@amundsen/formats';", 1],
  ['placer/a.ts', "export type { A } from 'amundsen';", 1],
  ['placer/a.ts', "const late = await import('@amundsen/opsat');", 1],
  ['placer/a.ts', "import '../../../episodic/src/solve.js';", 1],
  ['check/a.ts', "import { a } from './b.js';\nimport type { Plan } from '../model/plan.js';", 0],
  ['check/a.ts', "import { a } from '../model/plan.js';", 1],
  ['check/a.ts', "import type { A } from '../router/router.js';", 1],
  ['check/a.ts', "import { a } from '@amundsen/temporal';", 1],
])('network/src/%s with %j has %i faults', (file, source, count) => {
  expect(importFaults('@amundsen/network', `packages/network/src/${file}`, source)).toHaveLength(count);
});
