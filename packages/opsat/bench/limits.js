// How long after its time limit a run returns, by the wall clock, and the most memory that the process has held.
import { chosen, report } from './measure.js';
import { creepingBounds, linearProgram, pairwisePigeons } from './problems.js';

const runs = {
  'hard search': [() => pairwisePigeons(30, 1e9), [0.1, 0.5, 2]],
  'endless propagation': [creepingBounds, [0.1, 0.5, 5]],
  '500 × 500 linear program': [() => linearProgram(500, 1), [0.2, 0.5, 0.8, 1.2, 2]],
  'long search': [() => pairwisePigeons(30, 1e9), [60]],
};

const rows = [];
for (const [run, [make, limits]] of Object.entries(runs).filter(([name]) => chosen(name))) {
  const model = make();
  let late = -Infinity;
  const statuses = [];
  for (const timeLimit of limits) {
    const began = performance.now();
    statuses.push((await model.solve({ timeLimit })).status);
    late = Math.max(late, (performance.now() - began) / 1000 - timeLimit);
  }
  const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
  rows.push({
    run,
    'limits (s)': limits.join(', '),
    statuses: [...new Set(statuses)].join(', '),
    'latest stop (s)': late,
    'peak MB': megabytes,
  });
}
report(rows);
