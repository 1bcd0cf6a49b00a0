import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

export const SOLVERS = { OpSat: path('../opsat.msc'), Gecode: 'gecode' };
export const installed = spawnSync('minizinc', ['--version']).status === 0;
export const models = readdirSync(path('../models')).map((file) => ({
  name: file.replace('.mzn', ''),
  file: path(`../models/${file}`),
}));

/** Runs MiniZinc. Gives its status, the solutions as text, the last objective, and its wall and solving times. */
export function minizinc(solver, args) {
  const flags = ['--solver', solver, '--json-stream', '--output-mode', 'json', '--output-objective', '-s'];
  const began = performance.now();
  const { stdout, stderr, status } = spawnSync('minizinc', [...flags, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - began) / 1000;
  if (status !== 0) throw new Error(`MiniZinc failed: ${stderr}${stdout}`);
  const messages = stdout.split(/\n(?=\{"type")/).map((text) => JSON.parse(text));
  const solutions = messages.filter(({ type }) => type === 'solution').map(({ output }) => output.json);
  return {
    status: messages.find(({ type }) => type === 'status')?.status ?? (solutions.length > 0 ? 'SATISFIED' : 'UNKNOWN'),
    solutions: solutions.map((solution) => JSON.stringify(solution)).sort(),
    objective: solutions.at(-1)?._objective,
    seconds,
    solveSeconds: messages.findLast(({ statistics }) => statistics?.solveTime !== undefined)?.statistics.solveTime,
  };
}
