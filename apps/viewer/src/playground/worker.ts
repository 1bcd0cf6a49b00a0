import { isScheduling, type ReadOptions } from '@amundsen/formats';
import {
  type Fault,
  InputError,
  type Plan,
  plan,
  readMission,
  readModel,
  readScheduling,
  replan,
  type SearchOptions,
  solve,
} from 'amundsen';
import { modelReport } from '../models/prepare.js';
import { missionReport } from '../network/model/prepare.js';
import { withOutage } from './outages.js';
import type { Answer, Job, Order, Reply } from './protocol.js';

type Outcome = Omit<Answer, 'seconds'>;

const reply = (message: Reply): void => postMessage(message);
let search = new AbortController();
/** The last plan without outages, so that taking a link down revises the very plan that is on show. */
let base: { text: string; timeLimit: number; plan: Plan } | undefined;

addEventListener('message', ({ data }: MessageEvent<Order>) => (data.type === 'stop' ? search.abort() : run(data.job)));

async function run(job: Job): Promise<void> {
  search = new AbortController();
  const since = performance.now();
  const warnings: Fault[] = [];
  const reading = { file: job.file, onWarning: (warning: Fault) => warnings.push(warning) };
  const options: SearchOptions = {
    timeLimit: job.timeLimit,
    signal: search.signal,
    onProgress: (progress) => reply({ type: 'progress', progress }),
  };
  try {
    const outcome = await (isModel(job) ? solveModel : planMission)(job, reading, options);
    reply({ type: 'done', answer: { ...outcome, seconds: (performance.now() - since) / 1000 }, errors: [], warnings });
  } catch (error) {
    const errors = error instanceof InputError ? error.faults : [{ cause: `the planner failed: ${error}` }];
    reply({ type: 'done', errors, warnings });
  }
}

function isModel({ text, file }: Job): boolean {
  return /^(?:goals|episodes) *:|"(?:goals|episodes)"\s*:/m.test(text) || isScheduling(text, { file });
}

async function solveModel({ text }: Job, reading: ReadOptions, options: SearchOptions): Promise<Outcome> {
  const model = isScheduling(text, reading) ? readScheduling(text, reading) : readModel(text, reading);
  if (!('activities' in model)) await loadLinearSolver();
  const solution = await ('activities' in model ? solve(model, options) : solve(model, options));
  return { report: modelReport(model, solution), json: JSON.stringify(solution, null, 2) };
}

/** Models with many reals need HiGHS, which a bundle cannot find by itself. */
async function loadLinearSolver(): Promise<void> {
  const [{ loadHighs }, highs] = await Promise.all([import('@amundsen/opsat'), import('highs')]);
  // Its types describe the CommonJS build, in which the loader lies one level deeper.
  const load = highs.default as unknown as (options: object) => Promise<unknown>;
  await loadHighs(() => load({ locateFile: () => 'highs.wasm' }));
}

async function planMission(
  { text, outages, timeLimit }: Job,
  reading: ReadOptions,
  options: SearchOptions,
): Promise<Outcome> {
  const original = readMission(text, reading);
  const settled = base?.plan.status === 'optimal' || (base?.timeLimit === timeLimit && outages.length > 0);
  if (base?.text !== text || !settled) base = { text, timeLimit, plan: await plan(original, options) };
  let [mission, current] = [original, base.plan];
  for (const outage of outages.toSorted((a, b) => a.start - b.start)) {
    mission = withOutage(mission, outage);
    current = await (current.flows.length > 0
      ? replan(mission, current, { ...options, now: outage.start })
      : plan(mission, options));
  }
  return { report: missionReport(mission, current), json: JSON.stringify(current, null, 2) };
}
