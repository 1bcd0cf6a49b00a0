import { readFileSync } from 'node:fs';
import { format } from 'node:util';
import { expect, test } from 'vitest';
import * as temporal from '../src/index.js';

test('the example of the README prints what its comments say', () => {
  const [, example] = /```js\n(.*?)```/s.exec(readFileSync(new URL('../README.md', import.meta.url), 'utf8'));
  const printed = [];
  const run = new Function('temporal', 'console', example.replace(/import (\{.*?\}) from .*/, 'const $1 = temporal;'));
  run(temporal, { log: (...values) => printed.push(format(...values)) });
  expect(printed).toEqual([...example.matchAll(/; \/\/ (.*)/g)].map(([, comment]) => comment));
  expect(printed).toHaveLength(4);
});
