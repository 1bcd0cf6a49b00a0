// Builds dist/index.js, which has the report page inside it as text.
import { build } from 'esbuild';

const browser = { bundle: true, minify: true, target: 'es2023', logLevel: 'warning' };

async function textOf(entry) {
  const { outputFiles } = await build({ ...browser, entryPoints: [entry], write: false });
  return outputFiles[0].text;
}

const [script, style] = await Promise.all(['src/report/main.tsx', 'src/styles/report.css'].map(textOf));
await build({
  entryPoints: ['src/index.ts'],
  outdir: 'dist',
  bundle: true,
  format: 'esm',
  packages: 'external',
  define: { PAGE: JSON.stringify({ script, style }) },
  logLevel: 'warning',
});
