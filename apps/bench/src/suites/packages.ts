import { fileURLToPath } from 'node:url';
import { runNode } from '../measure/process.js';
import type { Measurement, Suite } from '../suite.js';

/** Benchmarks that live beside the code that they measure. Each checks its own answers, and fails on a wrong one. */
export const SCRIPTS = {
  temporal: ['packages/temporal/bench/run.js'],
  cdito: ['packages/cdito/bench/run.js'],
  opsat: ['sat', 'puzzles', 'linear', 'limits'].map((name) => `packages/opsat/bench/${name}.js`),
  minizinc: ['apps/fzn/bench/models.js'],
  formats: ['packages/formats/bench/load.js'],
  replan: ['packages/amundsen/bench/replan.js'],
};

export function packageSuite(name: keyof typeof SCRIPTS): Suite {
  return {
    name,
    method: `The output of ${SCRIPTS[name].join(', ')}.`,
    cases: SCRIPTS[name].map((script) => ({ input: script, solver: name, measure: () => runScript(script) })),
    summarise(rows) {
      const paragraphs = rows.flatMap(({ printed = '' }) => printed.match(/(?:^\|.*\n?)+|(?:^[^|\n].*\n?)+/gm) ?? []);
      return {
        tables: paragraphs.filter((text) => text.startsWith('|')).map(cellsOf),
        remarks: paragraphs.filter((text) => !text.startsWith('|')).map((text) => text.trim()),
      };
    },
  };
}

async function runScript(script: string): Promise<Measurement> {
  const { usage, stdout, fault } = await runNode(
    [fileURLToPath(new URL(`../../../../${script}`, import.meta.url))],
    [0],
  );
  return { status: fault ? 'failed' : 'feasible', fault, printed: stdout, ...usage };
}

function cellsOf(markdown: string): string[][] {
  const lines = markdown
    .trim()
    .split('\n')
    .filter((line) => !/^[-|: ]+$/.test(line));
  return lines.map((line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim().replaceAll('`', '')),
  );
}
