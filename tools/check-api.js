// Compares what the built packages offer with the reports in api/. With --update, rewrites the reports instead.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { commandLine } from './command-line.js';
import { published, ROOT, run } from './workspace.js';

const scratch = mkdtempSync(join(tmpdir(), 'amundsen-api-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
const committed = join(ROOT, 'api');
const fresh = process.argv.includes('--update') ? committed : join(scratch, 'api');

/** The declarations of the exports, and of every type that they reach, without comments. */
function declarationsOf({ folder, manifest }) {
  const projectFolder = join(ROOT, folder);
  const entry = join(projectFolder, manifest.types);
  const compilerOptions = { target: 'es2023', module: 'nodenext', strict: true, types: [], skipLibCheck: true };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: join(projectFolder, 'package.json'),
    configObject: {
      projectFolder,
      mainEntryPointFilePath: entry,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: 'report',
        reportFolder: scratch,
        reportTempFolder: scratch,
      },
    },
  });
  const messageCallback = (message) => {
    message.handled = message.logLevel !== 'error';
  };
  if (!Extractor.invoke(config, { localBuild: true, messageCallback }).succeeded)
    throw new Error(`The declarations of ${manifest.name} cannot be read.`);
  const [, declarations] = /```ts\n(.*)```/s.exec(readFileSync(join(scratch, 'report.api.md'), 'utf8'));
  return `${declarations.replace(/^ *(\/\/.*|\/\*\*[\s\S]*?\*\/)\n/gm, '').trim()}\n`;
}

rmSync(fresh, { recursive: true, force: true });
mkdirSync(fresh);
for (const member of published().filter(({ manifest }) => manifest.types))
  writeFileSync(join(fresh, `${basename(member.folder)}.api.txt`), declarationsOf(member));
const usages = commandLine().map(({ usage, flags }) => [usage, ...flags.map((flag) => `  ${flag}`)].join('\n'));
writeFileSync(join(fresh, 'cli.api.txt'), `${usages.join('\n\n')}\n`);

try {
  run('git', ['--no-pager', 'diff', '--no-index', committed, fresh], { stdio: 'inherit' });
  console.log('ok: the reports in api/ match the public APIs');
} catch {
  console.error('A public API has changed. If that is meant, run `npm run api` and commit api/ with a changeset.');
  process.exitCode = 1;
}
