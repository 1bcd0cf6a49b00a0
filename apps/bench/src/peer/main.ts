// Solves a generated input with CP-SAT, and prints the answer as the command line would. Arguments: module, file, seconds.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { readScheduling } from 'amundsen';
import type { CpSat } from './cp-sat.js';
import { encodeJobShop } from './job-shop.js';
import { encodeMission } from './mission.js';

const [library, file, seconds] = process.argv.slice(2);
const cpSat: CpSat = await import(pathToFileURL(library).href);
const text = readFileSync(file, 'utf8');
const { model, decode } = file.endsWith('.json')
  ? encodeMission(cpSat, JSON.parse(text))
  : encodeJobShop(cpSat, readScheduling(text));
const solver = new cpSat.CpSolver();
const verdict = solver.statusName(
  await solver.solve(model, { maxTimeInSeconds: Number(seconds), numSearchWorkers: 1 }),
);
if (verdict === 'MODEL_INVALID') throw new Error('CP-SAT refuses the model.');
if (verdict === 'OPTIMAL' || verdict === 'FEASIBLE') {
  const answer = decode((variable) => solver.value(variable));
  const proof = verdict === 'OPTIMAL' && { status: 'optimal', bound: answer.objective };
  console.log(JSON.stringify({ ...answer, status: 'feasible', ...proof }));
} else {
  // It knows only some of the paths, so its refutation proves nothing.
  console.log(JSON.stringify({ status: 'unknown' }));
}
await cpSat.terminateLoadedRuntimeThreads();
