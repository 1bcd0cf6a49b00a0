// Packs the built packages and tries them as users get them, each way in an empty folder outside the checkout.
// The install from git takes the last commit, not the working tree.
import assert from 'node:assert/strict';
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { blocksOf } from './markdown.js';
import { manifestOf, pack, published, ROOT, run } from './workspace.js';

const MISSION = 'four-stations.yaml';
const PLANNER_EXAMPLE = `
  import { plan, readMission } from 'amundsen';
  const result = await plan(readMission(${JSON.stringify(readFileSync(join(ROOT, 'examples', MISSION), 'utf8'))}));
  console.log(result.status, result.flows.length);`;
const PLANNER_OUTPUT = 'optimal 3';

const scratch = mkdtempSync(join(tmpdir(), 'amundsen-install-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
const tarballs = pack(scratch);

function install(name, ...sources) {
  const cwd = join(scratch, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{ "private": true, "type": "module" }');
  run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', ...sources], { cwd });
  return cwd;
}

function evaluate(cwd, input) {
  return run(process.execPath, ['--input-type=module'], { cwd, input }).trim();
}

/** Bundles a program as a web application would, and gives what it logs in Chromium. */
async function evaluateInBrowser(resolveDir, contents) {
  const stdin = { contents, resolveDir };
  const { outputFiles } = await build({ stdin, bundle: true, format: 'esm', platform: 'browser', write: false });
  const executablePath = process.env.CHROMIUM ?? run('which', ['chromium']).trim();
  const browser = await chromium.launch({ executablePath });
  try {
    const lines = await (await browser.newPage()).evaluate(async (bundle) => {
      const logged = [];
      console.log = (...values) => logged.push(values.join(' '));
      await import(URL.createObjectURL(new Blob([bundle], { type: 'text/javascript' })));
      return logged;
    }, outputFiles[0].text);
    return lines.join('\n');
  } finally {
    await browser.close();
  }
}

/** `bundle` is the command's folder of code, from which it must find HiGHS: that is not bundled. */
function tryCommand(cwd, bundle) {
  copyFileSync(join(ROOT, 'examples', MISSION), join(cwd, MISSION));
  const result = JSON.parse(run(join(cwd, 'node_modules/.bin/amundsen'), ['plan', MISSION, '--json'], { cwd }));
  assert.equal(`${result.status} ${result.flows.length}`, PLANNER_OUTPUT);
  const loadHighs = "console.log(typeof (await (await import('highs')).default()).createModel)";
  assert.equal(evaluate(join(cwd, 'node_modules', bundle), loadHighs), 'function');
}

const checks = {
  async 'every tarball passes publint, and every library passes attw'() {
    for (const { manifest } of published()) {
      const tarball = tarballs.get(manifest.name);
      const { messages, pkg } = await publint({
        pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer },
        level: 'warning',
      });
      assert.deepEqual(
        messages.map((message) => `${manifest.name}: ${formatMessage(message, pkg)}`),
        [],
      );
      if (manifest.types)
        run(join(ROOT, 'tools/node_modules/.bin/attw'), [tarball, '--profile', 'esm-only', '--entrypoints', '.']);
    }
  },

  async "@amundsen/temporal installs alone, and runs its README's example in Node and in a browser"() {
    const cwd = install('temporal', tarballs.get('@amundsen/temporal'));
    const installed = Object.keys(JSON.parse(readFileSync(join(cwd, 'package-lock.json'), 'utf8')).packages);
    assert.deepEqual(installed, ['', 'node_modules/@amundsen/temporal']);
    const [{ text }] = blocksOf(readFileSync(join(cwd, 'node_modules/@amundsen/temporal/README.md'), 'utf8'));
    const promised = [...text.matchAll(/; \/\/ (.*)/g)].map(([, comment]) => comment).join('\n');
    assert.notEqual(promised, '');
    assert.equal(evaluate(cwd, text), promised);
    assert.equal(await evaluateInBrowser(cwd, text), promised);
  },

  async 'all tarballs together give the planner in Node and in a browser, its types, and both commands'() {
    const cwd = install('all', ...tarballs.values());
    assert.equal(evaluate(cwd, PLANNER_EXAMPLE), PLANNER_OUTPUT);
    assert.equal(await evaluateInBrowser(cwd, PLANNER_EXAMPLE), PLANNER_OUTPUT);
    tryCommand(cwd, '@amundsen/cli/dist');
    writeFileSync(join(cwd, 'model.fzn'), 'var 1..3: x :: output_var;\nsolve maximize x;\n');
    assert.match(run(join(cwd, 'node_modules/.bin/fzn-opsat'), ['model.fzn'], { cwd }), /^x = 3;/);

    const libraries = published().filter(({ manifest }) => manifest.types);
    const imports = libraries.map(({ manifest }, index) => `export * as library${index} from '${manifest.name}';`);
    writeFileSync(join(cwd, 'program.ts'), [PLANNER_EXAMPLE, ...imports].join('\n'));
    run(
      join(ROOT, 'node_modules/.bin/tsc'),
      ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2023', 'program.ts'],
      { cwd },
    );
    for (const name of tarballs.keys())
      assert.ok(existsSync(join(cwd, 'node_modules', name, 'LICENSE')), `${name} has no licence`);
  },

  'the tarball of the command line works alone'() {
    tryCommand(install('cli', tarballs.get('@amundsen/cli')), '@amundsen/cli/dist');
  },

  'npm install of the git URL gives the command'() {
    tryCommand(install('git', `git+${pathToFileURL(ROOT)}`), `${manifestOf(ROOT).name}/apps/cli/dist`);
  },
};

for (const [claim, check] of Object.entries(checks)) {
  const began = performance.now();
  try {
    await check();
    console.log(`ok: ${claim} (${Math.round((performance.now() - began) / 1000)} s)`);
  } catch (error) {
    console.error(`FAILED: ${claim}\n${error.message}`);
    process.exitCode = 1;
  }
}
