// Bundles the command line, since loading hundreds of modules would take longer than planning a small mission.
// Splitting keeps what only one command or engine needs out of the others' start-up.
import { rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { licences } from './licences.js';

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: ['src/main.ts', 'src/worker.ts'],
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  minifyWhitespace: true,
  // It loads a WebAssembly file from its own folder.
  external: ['highs'],
  // CommonJS dependencies call `require` for Node's own modules.
  banner: {
    js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
  },
  logLevel: 'warning',
});
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', licences(process.cwd()));
