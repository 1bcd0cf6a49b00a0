import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { AMUNDSEN, commandLine } from '../command-line.js';
import { blocksOf } from '../markdown.js';
import { members, ROOT } from '../workspace.js';

const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const pages = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`),
  ...members().map(({ folder }) => `${folder}/README.md`),
].filter((page) => page.endsWith('.md') && existsSync(join(ROOT, page)));

const COMMAND = /(?<=^|\|\s*)(?:npx )?amundsen (?=\w)/;
const isProgram = ({ language, text }) => language === 'js' && /^import /m.test(text);
const commandsOf = ({ language, text }) =>
  language === 'sh'
    ? text
        .replace(/\\\n|(?<=\|)\n/g, ' ')
        .split('\n')
        .filter((line) => COMMAND.test(line))
    : [];

function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'manual-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(join(ROOT, 'examples'), join(folder, 'examples'), { recursive: true });
  symlinkSync(join(ROOT, 'tools/node_modules'), join(folder, 'node_modules'), 'junction');
  return folder;
}

/** A command that reads a file of the user's own is an illustration. */
function hasItsFiles(command, cwd) {
  const words = command
    .slice(command.search(COMMAND))
    .replace(/(?:-o|>) \S+|#.*/g, '')
    .split(/\s+/);
  return words.filter((word) => /^[\w/-]+\.[a-z]+$|^[A-Z.]+$/.test(word)).every((file) => existsSync(join(cwd, file)));
}

/** Gives how many examples ran. */
function runExamples(page) {
  const cwd = scratchFolder();
  let count = 0;
  for (const block of blocksOf(read(page))) {
    const where = `${page}:${block.line}`;
    if (block.title) writeFileSync(join(cwd, block.title), block.text);
    if (isProgram(block)) {
      const run = spawnSync(process.execPath, ['--input-type=module'], { cwd, input: block.text, encoding: 'utf8' });
      expect(run.status, `${where}\n${run.stderr}`).toBe(0);
      if (block.output) expect(run.stdout.trim(), where).toBe(block.output.trim());
      count++;
    }
    let printed = '';
    for (const command of commandsOf(block)) {
      if (!hasItsFiles(command, cwd)) continue;
      const line = command.replace(COMMAND, `"${process.execPath}" "${AMUNDSEN}" `);
      const run = spawnSync(line, { cwd, shell: true, input: '', encoding: 'utf8' });
      expect(run.status, `${where}: ${command}\n${run.stderr}`).toBe(Number(/# exit (\d+)/.exec(command)?.[1] ?? 0));
      printed += run.stdout;
      count++;
    }
    // The verdict comes first. Which of several equally good plans follows is not promised.
    if (printed && block.output) expect(printed.split('\n')[0], where).toBe(block.output.split('\n')[0]);
  }
  return count;
}

describe('the examples run', () => {
  test.each(pages)('%s', (page) => {
    const blocks = blocksOf(read(page));
    const programs = blocks.filter(isProgram).length;
    const count = runExamples(page);
    if (/tutorial|docs\/cli/.test(page)) expect(count).toBe(programs + blocks.flatMap(commandsOf).length);
    else expect(count).toBeGreaterThanOrEqual(programs);
  });
});

test('links lead to files and headings that exist', () => {
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const links = pages.flatMap((page) =>
    [
      ...read(page)
        .replace(/```.*?```|`.*?`/gs, '')
        .matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g),
    ].map(([, path, anchor]) => ({
      page,
      target: path ? join(dirname(page), path) : page,
      anchor,
    })),
  );
  expect(links.length).toBeGreaterThan(20);
  const isBroken = ({ target, anchor }) =>
    !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  expect(links.filter(isBroken)).toEqual([]);
});

test('docs/cli.md has every command and flag', () => {
  const names = commandLine().flatMap(({ name, flags }) => [name, ...flags.map((flag) => /--\S+/.exec(flag)[0])]);
  expect(names).toContain('--time-limit');
  expect(names.filter((name) => !new RegExp(`\`${name}[ \`]`).test(read('docs/cli.md')))).toEqual([]);
});
