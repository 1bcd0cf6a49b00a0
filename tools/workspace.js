import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

export function manifestOf(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/** The packages and the apps, each with its folder, such as `packages/temporal`, and its manifest. */
export function members(root = ROOT) {
  return ['packages', 'apps']
    .flatMap((group) => readdirSync(join(root, group)).map((name) => `${group}/${name}`))
    .filter((folder) => existsSync(join(root, folder, 'package.json')))
    .map((folder) => ({ folder, manifest: manifestOf(join(root, folder)) }));
}

export function published(root = ROOT) {
  return members(root).filter(({ manifest }) => !manifest.private);
}

/** Gives what the command prints, and throws with all of its output if it fails. */
export function run(command, args, options = {}) {
  // Settings that the calling package manager exports would steer the one that is called.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_(package_|config_(local_prefix|verify_deps))/i.test(name),
  );
  // On Windows, npm and its kin are batch files.
  const shell = process.platform === 'win32' && /^np[mx]$/.test(command);
  const settings = { cwd: ROOT, env: Object.fromEntries(inherited), encoding: 'utf8', maxBuffer: 2 ** 28, shell };
  const { status, stdout, stderr, error } = spawnSync(command, args, { ...settings, ...options });
  if (status !== 0)
    throw new Error(`${[command, ...args].join(' ')} failed.\n${error ?? ''}${stdout ?? ''}${stderr ?? ''}`);
  return stdout;
}

/** Runs the repository's version of pnpm, which need not be installed. */
export function pnpm(args, options) {
  return run('npx', ['-y', manifestOf(ROOT).packageManager, ...args], options);
}

/** Packs every published package, as built, and gives the tarballs by the packages' names. */
export function pack(destination, root = ROOT) {
  const packages = published(root).map(({ manifest }) => manifest);
  pnpm([...packages.map(({ name }) => `--filter=${name}`), 'pack', '--pack-destination', destination], { cwd: root });
  const fileOf = ({ name, version }) => `${name.replace('@', '').replace('/', '-')}-${version}.tgz`;
  return new Map(packages.map((manifest) => [manifest.name, join(destination, fileOf(manifest))]));
}
