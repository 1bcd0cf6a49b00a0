// Fails unless imports run one way. Biome rules out cycles of files, and Node's modules in the libraries.
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { importFaults } from './layers.js';
import { members, ROOT } from './workspace.js';

const sources = members().flatMap(({ folder, manifest: { name } }) =>
  readdirSync(join(ROOT, folder, 'src'), { recursive: true })
    .filter((path) => /\.[cm]?[jt]sx?$/.test(path))
    .map((path) => ({ name, file: `${folder}/src/${path.replaceAll(sep, '/')}` })),
);
const faults = sources.flatMap(({ name, file }) => importFaults(name, file, readFileSync(join(ROOT, file), 'utf8')));
console.log(faults.join('\n') || `ok: the imports of ${sources.length} files run one way`);
process.exitCode = faults.length > 0 ? 1 : 0;
