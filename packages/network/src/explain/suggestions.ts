import { type SolveOptions, solve } from '@amundsen/episodic';
import { checkPlan } from '../check/check.js';
import { compile } from '../compile/compile.js';
import { networkOf } from '../compile/transfer.js';
import type { Mission } from '../model/mission.js';
import type { Conflict, Plan, Suggestion } from '../model/plan.js';
import { assemble } from '../planner/assemble.js';
import { toSeconds, toTicks } from '../topology/ticks.js';
import { applySuggestion, keepFlows, withoutObjective } from './changes.js';
import { instant, listed, scaled, time } from './wording.js';

/** In seconds, for all suggestions together. */
const TIME_FOR_ALL = 3;
/** The counted work for planning one changed mission, and what each of its flows adds. */
const WORK = 20_000;
const WORK_PER_FLOW = 200;
/** Of each kind of change. */
const MOST = 3;
/** In ticks: a mission may state no later time. */
const LAST_TICK = 1e15;
/** The sizes of change that are tried, in each decade. */
const ROUND_NUMBERS = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9];

type Options = Pick<SolveOptions, 'seed' | 'signal'> & { since: number; timeLimit: number };

/** Changes that make an infeasible mission feasible, as far as time allows. Each is shown by a checked plan. */
export async function suggestChanges(mission: Mission, conflict: Conflict, options: Options): Promise<Suggestion[]> {
  const { seed, signal } = options;
  const end = Math.min(options.since + 950 * options.timeLimit, performance.now() + 1000 * TIME_FOR_ALL);
  const required = new Set(mission.flows.flatMap(({ id, optional }) => (optional ? [] : [id])));
  const bare = withoutObjective(keepFlows(mission, (id) => required.has(id)));
  const planFor = async (changed: Mission): Promise<Plan | undefined> => {
    const timeLimit = (end - performance.now()) / 1000;
    const workLimit = WORK + WORK_PER_FLOW * bare.flows.length;
    return timeLimit > 0 && !signal?.aborted ? checkedPlan(changed, { timeLimit, workLimit, seed, signal }) : undefined;
  };
  const involved = new Set(conflict.flows);
  const core = keepFlows(bare, (id) => involved.has(id));
  // Most changes fail already on the conflict's own flows, which is far quicker to show.
  const works = async (suggestion: Suggestion): Promise<boolean> => {
    for (const part of core.flows.length < bare.flows.length ? [core, bare] : [bare]) {
      if (!(await planFor(applySuggestion(part, suggestion)))) return false;
    }
    return true;
  };
  const suggestions: Suggestion[] = [];
  for (const kind of candidates(core, conflict.links)) {
    for (const sizes of kind.slice(0, MOST)) {
      const least = await leastThatWorks(sizes, works);
      if (least) suggestions.push(least);
    }
    if (suggestions.length > 0 || kind[0]?.[0]?.change !== 'drop') continue;
    // Where the likeliest flows are not enough alone, the plan that serves the most shows which to drop.
    const most = await planFor({ ...bare, flows: bare.flows.map((flow) => ({ ...flow, optional: true, utility: 1 })) });
    if (most?.dropped.length) suggestions.push(dropping(most.dropped.map(({ id }) => id)));
  }
  return suggestions;
}

/** By kind of change and by what is changed: the same change in growing sizes. */
function candidates(core: Mission, links: readonly string[]): Suggestion[][][] {
  const { transfers } = networkOf(core);
  const largestFirst = transfers.toSorted((a, b) => b.rate * b.minDuration - a.rate * a.minDuration);
  const horizon = toTicks(core.horizon ?? Infinity);
  const length = transfers.reduce((sum, { minDuration }) => sum + minDuration, 0);
  const delays = roundNumbers(Math.max(1, Math.min(1e6, length / 100)), 100 * length).map(Math.round);
  const load = transfers.reduce((sum, { codings }) => sum + Math.max(...codings.map((coding) => coding.load)), 0);
  // A volume without a rate is spread over its window, so to move that is to change the flow.
  const spread = new Set(
    core.flows.flatMap(({ id, rate, duration }) => ((rate ?? duration) === undefined ? [id] : [])),
  );

  const drops = largestFirst.map(({ id }): Suggestion[] => [dropping([id])]);
  const deadlines = transfers
    .filter(({ id, deadline }) => deadline < Math.min(horizon, LAST_TICK) && !spread.has(id))
    .sort((a, b) => b.deadline - a.deadline)
    .map(({ id, deadline }) =>
      [...new Set(delays.map((delay) => Math.min(horizon, LAST_TICK, deadline + delay)))].map((later): Suggestion => {
        const message = `Move the deadline of ${id} by ${time(later - deadline)}, to ${instant(later, core.epoch)}.`;
        return { change: 'deadline', flow: id, deadline: toSeconds(later), message };
      }),
    );
  const binding = transfers.some(({ deadline }) => deadline === horizon);
  const extensions = delays.filter((delay) => binding && horizon + delay <= LAST_TICK);
  const horizons = extensions.map((delay): Suggestion => {
    const message = `Extend the horizon by ${time(delay)}, to ${instant(horizon + delay, core.epoch)}.`;
    return { change: 'horizon', horizon: toSeconds(horizon + delay), message };
  });
  const capacities = links.map((link) =>
    roundNumbers(load / 1000, load).map(
      (extra): Suggestion => ({
        change: 'capacity',
        link,
        extra,
        message: `Add ${scaled(extra, 'bit/s')} to link ${link}.`,
      }),
    ),
  );
  return [drops, deadlines, [horizons], capacities];
}

function dropping(flows: string[]): Suggestion {
  return { change: 'drop', flows, message: `Drop ${listed(flows, flows.length)}.` };
}

/** Bisection. A size that gives no plan in time counts as too small. */
async function leastThatWorks(
  sizes: readonly Suggestion[],
  works: (suggestion: Suggestion) => Promise<boolean>,
): Promise<Suggestion | undefined> {
  let high = sizes.length - 1;
  if (high < 0 || !(await works(sizes[high]))) return undefined;
  for (let low = 0; low < high; ) {
    const middle = (low + high) >> 1;
    if (await works(sizes[middle])) high = middle;
    else low = middle + 1;
  }
  return sizes[high];
}

/** From about `low` to the first that reaches `high`. */
function roundNumbers(low: number, high: number): number[] {
  const numbers: number[] = [];
  for (let power = Math.floor(Math.log10(low)); high > 0 && (numbers.at(-1) ?? 0) < high; power++) {
    for (const digits of ROUND_NUMBERS) if ((numbers.at(-1) ?? 0) < high) numbers.push(Number(`${digits}e${power}`));
  }
  return numbers;
}

async function checkedPlan(mission: Mission, options: Omit<SolveOptions, 'keep'>): Promise<Plan | undefined> {
  const compiled = compile(mission);
  const result = await solve(compiled.problem, { ...options, minimal: false });
  if (!('solution' in result)) return undefined;
  const dropped = mission.flows.flatMap(({ id }, i) => (result.solution.placements[i] ? [] : [{ id, reason: '' }]));
  const plan: Plan = { ...assemble(compiled, result.solution), version: 1, status: 'feasible', bound: null, dropped };
  return checkPlan(mission, plan).valid ? plan : undefined;
}
