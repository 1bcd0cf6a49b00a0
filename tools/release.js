// Versions, builds, tests and packs the last commit in a fresh clone, and then publishes. See docs/releasing.md.
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { manifestOf, pack, pnpm, ROOT, run } from './workspace.js';

const clone = mkdtempSync(join(tmpdir(), 'amundsen-release-'));
process.on('exit', () => rmSync(clone, { recursive: true, force: true }));
const inClone = { cwd: clone, stdio: 'inherit' };

try {
  const flag = { type: 'boolean' };
  const { values } = parseArgs({ options: { 'dry-run': flag, 'skip-tests': flag } });
  release({ dryRun: values['dry-run'] || process.env.npm_config_dry_run === 'true', skipTests: values['skip-tests'] });
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}

function release({ dryRun, skipTests }) {
  if (skipTests && !dryRun) throw new Error('Only a dry run may skip the tests.');
  if (!dryRun && run('git', ['status', '--porcelain'])) throw new Error('Commit or stash your changes first.');
  run('git', ['clone', '--quiet', ROOT, clone]);
  pnpm(['install', '--frozen-lockfile', '--reporter=silent'], inClone);
  applyChangesets();
  if (skipTests) pnpm(['run', 'build:all'], inClone);
  else run('bash', ['.ci/run'], inClone);

  const destination = join(ROOT, 'release');
  rmSync(destination, { recursive: true, force: true });
  for (const tarball of pack(destination, clone).values())
    console.log(`${relative(ROOT, tarball)}  ${Math.ceil(statSync(tarball).size / 1000)} kB`);
  if (dryRun) return console.log('This was a dry run: nothing is committed or published.');

  // The commit comes first, so that a second run finishes a publication that broke off.
  run('git', ['pull', '--ff-only', clone, 'HEAD']);
  try {
    pnpm(['exec', 'changeset', 'publish'], inClone);
  } finally {
    run('git', ['fetch', '--tags', clone]);
  }
  console.log('Published. Now run: git push --follow-tags');
}

function applyChangesets() {
  const versionOf = (folder) => manifestOf(join(clone, folder)).version;
  const libraries = () => run('git', ['status', '--porcelain', 'packages'], { cwd: clone });
  const cli = versionOf('apps/cli');
  pnpm(['exec', 'changeset', 'version'], inClone);
  // The command line holds a copy of the libraries, which changesets cannot see.
  if (libraries() && versionOf('apps/cli') === cli) {
    writeFileSync(
      join(clone, '.changeset/bundle.md'),
      "---\n'@amundsen/cli': patch\n---\n\nBundle the latest libraries.\n",
    );
    pnpm(['exec', 'changeset', 'version'], inClone);
  }
  const solver = join(clone, 'apps/fzn/opsat.msc');
  writeFileSync(solver, readFileSync(solver, 'utf8').replace(/(?<="version": ")[^"]*/, versionOf('apps/fzn')));
  pnpm(['exec', 'biome', 'format', '--write', '.'], inClone);
  if (!run('git', ['status', '--porcelain'], { cwd: clone })) return;
  const identity = ['user.name', 'user.email'].flatMap((key) => [
    '-c',
    `${key}=${run('git', ['config', '--default', 'release', key]).trim()}`,
  ]);
  run('git', ['add', '--all'], inClone);
  run(
    'git',
    [...identity, 'commit', '--quiet', '-m', 'Version the packages', '-m', 'Applies the pending changesets.'],
    inClone,
  );
}
