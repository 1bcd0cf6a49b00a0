import type { Plan, PlannedFlow } from '../model/plan.js';
import { sameRoute } from '../replan/changes.js';
import type { ConfigurationChange } from './types.js';

type Setting = Pick<ConfigurationChange, 'path' | 'links' | 'rate' | 'fec'>;

/** Capacity is given back before it is taken. */
const ORDER = { stop: 0, reroute: 1, start: 2 };

/** What the controller has been told, and when it must next be told something to follow a plan. */
export class Configuration {
  private readonly active = new Map<string, Setting>();
  private flows = new Map<string, PlannedFlow>();
  /** The instants at which a flow may need a change, the next one last. */
  private agenda: { time: number; flow: string }[] = [];

  /** `Infinity` once the plan has run to its end. */
  get nextTime(): number {
    return this.agenda.at(-1)?.time ?? Infinity;
  }

  /** Switches to a plan. Whatever differs from it at `now` is put right then. */
  follow({ flows }: Plan, now: number): void {
    this.flows = new Map(flows.map((flow) => [flow.id, flow]));
    const agenda = [...this.active.keys()].map((flow) => ({ time: now, flow }));
    for (const { id: flow, end, segments } of flows) {
      if (end <= now) continue;
      for (const segment of segments) if (segment.end > now) agenda.push({ time: Math.max(segment.start, now), flow });
      agenda.push({ time: end, flow });
    }
    this.agenda = agenda.sort((a, b) => a.time - b.time).reverse();
  }

  /** Moves on to `nextTime`, and returns the changes of that instant. */
  advance(): ConfigurationChange[] {
    const time = this.nextTime;
    const changes: ConfigurationChange[] = [];
    for (let entry = this.agenda.at(-1); entry?.time === time; entry = this.agenda.at(-1)) {
      this.agenda.pop();
      const { flow } = entry;
      const before = this.active.get(flow);
      const after = this.settingAt(flow, time);
      if (after) this.active.set(flow, after);
      else this.active.delete(flow);
      if (after && !before) changes.push({ time, type: 'start', flow, ...after });
      else if (before && !after) changes.push({ time, type: 'stop', flow, ...before });
      else if (before && after && differ(before, after)) changes.push({ time, type: 'reroute', flow, ...after });
    }
    return changes.sort((a, b) => ORDER[a.type] - ORDER[b.type]);
  }

  private settingAt(id: string, time: number): Setting | undefined {
    const flow = this.flows.get(id);
    const segment = flow?.segments.find(({ start, end }) => start <= time && time < end);
    return flow && segment && { path: [...segment.path], links: [...segment.links], rate: segment.rate, fec: flow.fec };
  }
}

function differ(a: Setting, b: Setting): boolean {
  return !sameRoute(a, b) || a.fec?.source !== b.fec?.source || a.fec?.parity !== b.fec?.parity;
}
