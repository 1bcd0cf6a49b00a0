import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

function locate(name, from) {
  const folder = join(from, 'node_modules', name);
  if (existsSync(folder)) return realpathSync(folder);
  if (dirname(from) === from) throw new Error(`${name} is not installed.`);
  return locate(name, dirname(from));
}

/** The licences of the packages that the bundle may hold code of: their terms ask that each copy carries them. */
export function licences(home) {
  const folders = new Set(Object.keys(manifestOf(home).devDependencies).map((name) => locate(name, home)));
  for (const folder of folders)
    for (const name of Object.keys(manifestOf(folder).dependencies ?? {})) folders.add(locate(name, folder));
  const notices = [...folders]
    .filter((folder) => folder.includes('node_modules', dirname(dirname(home)).length))
    .map((folder) => {
      const { name, version, license } = manifestOf(folder);
      const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
      const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
      return [`${name} ${version} (${license ?? 'see its package'})`, ...texts].join('\n\n');
    });
  return `${notices.sort().join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
