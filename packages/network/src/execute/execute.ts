import { checkPlan } from '../check/check.js';
import type { Mission } from '../model/mission.js';
import type { Plan } from '../model/plan.js';
import { PlanMismatch } from '../replan/mismatch.js';
import { toSeconds, toTicks } from '../topology/ticks.js';
import { Configuration } from './configuration.js';
import { type Arrival, Inbox, type Observations } from './inbox.js';
import { Situation, type SituationOptions } from './situation.js';
import { type Clock, type ConfigurationChange, type Execution, type Notice, RefusedObservation } from './types.js';

export interface ExecutePlanOptions extends Partial<SituationOptions> {
  /** Without one, time is simulated: it jumps to the next change once the next observation is known to be later. */
  readonly clock?: Clock;
  /** Where the run begins, in seconds. Default: the clock's time, or 0. */
  readonly now?: number;
  readonly observations?: Observations;
  /** The run waits for a promise that either of these returns. */
  readonly onChange?: (change: ConfigurationChange) => unknown;
  readonly onNotice?: (notice: Notice) => unknown;
}

/** In seconds. Nothing is dispatched during a replan, so it must be short. */
const REPLAN_LIMIT = 2;

/** Runs a plan of a valid mission. Rejects with a `PlanMismatch` if the plan fails its check. */
export async function executePlan(mission: Mission, plan: Plan, options: ExecutePlanOptions = {}): Promise<Execution> {
  const { clock, signal, seed, faultOf, timeLimit = REPLAN_LIMIT, onChange, onNotice } = options;
  /** In ticks: the first instant that has not been dispatched. */
  let now = toTicks(options.now ?? clock?.now() ?? 0);
  const { faults } = checkPlan(mission, plan);
  if (faults.length > 0)
    throw new PlanMismatch(
      'the plan is not one of this mission',
      faults.map(({ message }) => message),
    );

  const situation = new Situation(mission, plan, { timeLimit, seed, signal, faultOf });
  const configuration = new Configuration();
  const inbox = new Inbox(options.observations ?? [], clock);
  configuration.follow(plan, toSeconds(now));
  // Until the last plan in force would have ended, news may still bring a lost flow back.
  let lastEnd = endOf(plan);
  try {
    while (!signal?.aborted) {
      const due = Math.min(inbox.nextTime, configuration.nextTime);
      if (!clock && inbox.nextTime === Infinity && !inbox.closed) {
        await wait(inbox, undefined, 0, signal);
      } else if (due === Infinity && (!clock || inbox.closed || clock.now() >= lastEnd)) {
        return situation.result(true);
      } else if (clock && clock.now() < due) {
        await wait(inbox, clock, due < Infinity ? due : lastEnd, signal);
      } else if (inbox.nextTime === due) {
        now = Math.max(now, toTicks(due));
        const notice = await apply(situation, inbox.take(), now);
        if (notice.type !== 'refused') configuration.follow(situation.plan, toSeconds(now));
        lastEnd = Math.max(lastEnd, endOf(situation.plan));
        await onNotice?.(notice);
      } else {
        now = toTicks(due) + 1;
        for (const change of configuration.advance()) await onChange?.(change);
      }
    }
    return situation.result(false);
  } finally {
    inbox.release();
  }
}

async function apply(situation: Situation, { number, content }: Arrival, now: number): Promise<Notice> {
  const about = { time: toSeconds(now), observation: number };
  const refused = ({ message }: Error): Notice => ({ ...about, type: 'refused', message, changes: [] });
  if (content instanceof Error) return refused(content);
  try {
    return { ...about, ...(await situation.observe(content, now)) };
  } catch (error) {
    if (error instanceof RefusedObservation || error instanceof PlanMismatch) return refused(error);
    throw error;
  }
}

/** Until an observation arrives, the clock reaches a time, or the signal fires. */
async function wait(
  inbox: Inbox,
  clock: Clock | undefined,
  until: number,
  signal: AbortSignal | undefined,
): Promise<void> {
  const over = new AbortController();
  const aborted = new Promise((resolve) => signal?.addEventListener('abort', resolve, { signal: over.signal }));
  try {
    await Promise.race([
      aborted,
      ...(inbox.closed ? [] : [inbox.read()]),
      ...(clock ? [clock.sleepUntil(until, over.signal)] : []),
    ]);
  } finally {
    over.abort();
  }
}

function endOf({ flows }: Plan): number {
  return flows.reduce((last, { end }) => Math.max(last, end), 0);
}
