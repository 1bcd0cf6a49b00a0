import { readFileSync } from 'node:fs';
import { format } from 'node:util';
import { expect, test } from 'vitest';
import * as library from '../src/index.js';

test('the example of the README prints what its comments say', async () => {
  const [, example] = /```js\n(.*?)```/s.exec(readFileSync(new URL('../README.md', import.meta.url), 'utf8'));
  const printed = [];
  const body = example.replace(/import (\{.*?\}) from .*/, 'const $1 = library;');
  const run = new Function('library', 'console', `return (async () => { ${body} })();`);
  await run(library, { log: (...values) => printed.push(format(...values)) });
  expect(printed).toEqual([...example.matchAll(/; \/\/ (.*)/g)].map(([, comment]) => comment));
  expect(printed).toHaveLength(2);
});
