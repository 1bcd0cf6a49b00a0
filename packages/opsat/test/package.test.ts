import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

const root = fileURLToPath(new URL('..', import.meta.url));
const examples = ['README.md', '../../docs/opsat.md'].flatMap((page) =>
  [...readFileSync(`${root}/${page}`, 'utf8').matchAll(/```js\n(.*?)```\s+```text\n(.*?)```/gs)].map(
    ([, code, printed]) => ({ page, code, printed }),
  ),
);

test.each(examples)('example %# of $page prints what it shows', ({ code, printed }) => {
  expect(
    execFileSync('node', ['--input-type=module'], {
      cwd: root,
      input: code,
      encoding: 'utf8',
      env: { ...process.env, FORCE_COLOR: '0' },
    }),
  ).toBe(printed);
});

test('it bundles for a browser, without HiGHS', async () => {
  const { metafile } = await build({
    entryPoints: [`${root}/dist/index.js`],
    bundle: true,
    platform: 'browser',
    format: 'esm',
    write: false,
    metafile: true,
  });
  expect(Object.keys(metafile.inputs).filter((file) => file.includes('node_modules'))).toEqual([
    expect.stringContaining('javascript-lp-solver'),
  ]);
});
