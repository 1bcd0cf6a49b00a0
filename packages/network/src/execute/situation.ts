import { networkOf } from '../compile/transfer.js';
import { instant } from '../explain/wording.js';
import type { Flow, Mission } from '../model/mission.js';
import type { DroppedFlow, Plan } from '../model/plan.js';
import { verify } from '../planner/plan.js';
import { changesBetween } from '../replan/changes.js';
import { withoutFlows } from '../replan/flows.js';
import { scoreOf } from '../replan/score.js';
import { toSeconds, toTicks } from '../topology/ticks.js';
import { type BestEffortOptions, bestEffort } from './best-effort.js';
import { absorb, delayOf, missionWith, planWith } from './delay.js';
import { Outages } from './outages.js';
import { type Execution, type LateEvent, type Notice, type Observation, RefusedObservation } from './types.js';

type Outcome = Pick<Notice, 'type' | 'message' | 'changes'>;

export interface SituationOptions extends BestEffortOptions {
  /** What is wrong with the mission after a flow was added to it, if anything. By default it is trusted. */
  readonly faultOf?: (mission: Mission) => string | undefined;
}

/** The mission as the observations have left it, and the plan in force. Times are in ticks. */
export class Situation {
  private outages: Outages;
  /** Required flows that the plan leaves out. Like other dropped flows, they come back if there is room. */
  private givenUp: ReadonlySet<string> = new Set();
  private readonly lost = new Map<string, DroppedFlow>();

  constructor(
    private mission: Mission,
    public plan: Plan,
    private readonly options: SituationOptions,
  ) {
    this.outages = new Outages(mission.links);
  }

  /** If it throws, nothing has changed. */
  async observe(observation: Observation, now: number): Promise<Outcome> {
    const { mission, outages } = this;
    const seconds = toSeconds(now);
    switch (observation.type) {
      case 'late':
        return this.delay(observation, now);
      case 'down': {
        const { link, duplex = false, until } = observation;
        return this.relink(outages.down(link, duplex, seconds, until ?? Infinity), now, `Link ${link} is down`);
      }
      case 'up': {
        const { link, duplex = false } = observation;
        return this.relink(outages.up(link, duplex, seconds), now, `Link ${link} is up`);
      }
      case 'add': {
        const { flow, constraints = [] } = observation;
        if (this.has(flow.id)) throw new RefusedObservation(`there is a flow ${JSON.stringify(flow.id)} already`);
        const next = {
          ...mission,
          flows: [...mission.flows, spreadFrom(seconds, flow, mission)],
          constraints: [...(mission.constraints ?? []), ...constraints],
        };
        const fault = this.options.faultOf?.(next);
        if (fault !== undefined) throw new RefusedObservation(fault);
        return this.replan(next, this.plan, now, `${flow.id} is added`);
      }
      case 'cancel':
        return this.cancel(observation.flow, now);
    }
  }

  result(finished: boolean): Execution {
    const mission = withoutFlows(this.mission, this.givenUp);
    const { flows, control } = this.plan;
    const known = new Set(mission.flows.map(({ id }) => id));
    const dropped = this.plan.dropped.filter(({ id }) => known.has(id));
    const plan: Plan = { version: 1, ...scoreOf(mission, networkOf(mission), flows), flows, dropped, control };
    verify(mission, plan);
    return { finished, mission, plan, lost: [...this.lost.values()] };
  }

  private has(id: string): boolean {
    return this.mission.flows.some((flow) => flow.id === id);
  }

  private async delay(late: LateEvent, now: number): Promise<Outcome> {
    const { plan } = this;
    const delay = delayOf(plan, late, now);
    if (delay.at <= delay.planned) {
      return {
        type: 'absorbed',
        message: `${late.event} is planned for ${instant(delay.planned, this.mission.epoch)}, so it is not late.`,
        changes: [],
      };
    }
    const mission = missionWith(this.mission, delay, now);
    const news = `${late.event} is late, at ${instant(delay.at, this.mission.epoch)}`;
    const absorbed = absorb(plan, delay, now);
    if (!absorbed) return this.replan(mission, planWith(plan, delay, now), now, news);
    this.mission = mission;
    this.plan = absorbed;
    return { type: 'absorbed', message: `${news}.`, changes: changesBetween(plan, absorbed, now, mission.epoch) };
  }

  private async relink(outages: Outages, now: number, news: string): Promise<Outcome> {
    const outcome = await this.replan({ ...this.mission, links: outages.links() }, this.plan, now, news);
    this.outages = outages;
    return outcome;
  }

  private async cancel(id: string, now: number): Promise<Outcome> {
    if (!this.has(id)) throw new RefusedObservation(`unknown flow ${JSON.stringify(id)}`);
    const flow = this.plan.flows.find((flow) => flow.id === id);
    if (flow && toTicks(flow.end) < now) throw new RefusedObservation(`${id} ended at ${flow.end} s already`);
    const outcome = await this.replan(withoutFlows(this.mission, new Set([id])), this.plan, now, `${id} is cancelled`);
    this.lost.delete(id);
    return outcome;
  }

  private async replan(mission: Mission, from: Plan, now: number, news: string): Promise<Outcome> {
    const plan = await bestEffort(mission, from, this.givenUp, now, this.options);
    if (this.options.signal?.aborted) throw new RefusedObservation('the run ended before its replan did');
    const changes = changesBetween(this.plan, plan, now, mission.epoch);
    const started = new Set(from.flows.filter(({ start }) => toTicks(start) < now).map(({ id }) => id));
    const changed = new Set(changes.map(({ flow }) => flow));
    const required = new Set(mission.flows.filter(({ optional }) => !optional).map(({ id }) => id));
    const missing = plan.dropped.map(({ id }) => id);

    for (const { id } of plan.flows) this.lost.delete(id);
    for (const flow of plan.dropped) if (changed.has(flow.id)) this.lost.set(flow.id, flow);
    // A flow runs without a pause, so one that was cut off never comes back.
    const cutOff = new Set(missing.filter((id) => started.has(id)));
    this.mission = withoutFlows(mission, cutOff);
    this.givenUp = new Set(missing.filter((id) => required.has(id) && !cutOff.has(id)));
    this.plan = { ...plan, dropped: plan.dropped.filter(({ id }) => !cutOff.has(id)) };
    return { type: 'replanned', message: `${news}.`, changes };
  }
}

/** A volume alone is spread from the release on. If that lay in the past, the flow could never run. */
function spreadFrom(now: number, flow: Flow, { horizon }: Mission): Flow {
  const spread = flow.rate === undefined && flow.duration === undefined;
  const end = Math.min(flow.deadline ?? Infinity, horizon ?? Infinity);
  return spread && (flow.release ?? 0) < now && now < end ? { ...flow, release: now } : flow;
}
