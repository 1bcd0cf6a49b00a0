import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';

export function example(name) {
  return readFileSync(new URL(`../../../examples/${name}`, import.meta.url), 'utf8');
}

/** The address of a file with this page, which lasts as long as the test. */
export function saved(html) {
  const folder = mkdtempSync(join(tmpdir(), 'amundsen-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'report.html'), html);
  return pathToFileURL(join(folder, 'report.html')).href;
}
