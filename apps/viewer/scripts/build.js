// Builds dist/index.js, which has the report page inside it as text, and the static site dist/playground.
import { copyFileSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

const browser = { bundle: true, minify: true, target: 'es2023', logLevel: 'warning' };

async function textOf(entry) {
  const { outputFiles } = await build({ ...browser, entryPoints: [entry], write: false });
  return outputFiles[0].text;
}

function examplesIn(folder) {
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (entry) => entry.isFile() && !entry.name.endsWith('.md'),
  );
  return files.map(({ name: file }) => {
    const text = readFileSync(`${folder}/${file}`, 'utf8').replaceAll('\r\n', '\n');
    return { file, title: /^name: (.+)/m.exec(text)?.[1] ?? file, text };
  });
}

const [script, style] = await Promise.all(['src/report/main.tsx', 'src/styles/report.css'].map(textOf));
const PAGE = JSON.stringify({ script, style });
await build({
  entryPoints: ['src/index.ts'],
  outdir: 'dist',
  bundle: true,
  format: 'esm',
  packages: 'external',
  define: { PAGE },
  logLevel: 'warning',
});

const FIRST = 'four-stations.yaml';
const examples = ['../../examples', '../../examples/models']
  .flatMap(examplesIn)
  .sort((a, b) => (b.file === FIRST) - (a.file === FIRST));
rmSync('dist/playground', { recursive: true, force: true });
await build({
  ...browser,
  entryPoints: ['src/playground/main.tsx', 'src/playground/worker.ts', 'src/styles/playground.css'],
  entryNames: '[name]',
  outdir: 'dist/playground',
  format: 'esm',
  splitting: true,
  // HiGHS asks for these only under Node.
  external: ['node:*'],
  define: { PAGE, EXAMPLES: JSON.stringify(examples) },
});
copyFileSync('src/playground/index.html', 'dist/playground/index.html');
copyFileSync(new URL(import.meta.resolve('highs/runtime')), 'dist/playground/highs.wasm');
