import type { FecOption, Flow, Mission } from '../model/mission.js';
import type { Plan, PlannedFlow, PlanSegment } from '../model/plan.js';
import { at, micros, type Report } from './fault.js';
import { type DirectedLink, directedLinks, needsOf } from './rules.js';

/** A segment whose links exist. Its events are numbers, and its times microseconds. */
export interface Leg {
  readonly start: number;
  readonly end: number;
  readonly startEvent: number;
  readonly endEvent: number;
  readonly links: readonly DirectedLink[];
  /** With FEC. */
  readonly load: number;
}

/** A planned flow beside what the mission asks of it. */
export interface Run {
  readonly flow: Flow;
  readonly needs: ReturnType<typeof needsOf>;
  readonly fec: FecOption | undefined;
  readonly legs: readonly Leg[];
}

/** Checks all that does not depend on when things happen. Leg k of the whole plan has the events 2k + 1 and 2k + 2. */
export function readRuns(mission: Mission, plan: Plan, report: Report): Run[] {
  const links = directedLinks(mission);
  const unlisted = new Map(mission.flows.map((flow) => [flow.id, flow]));
  const known = new Set(unlisted.keys());
  const claim = (id: string): Flow | undefined => {
    const flow = unlisted.get(id);
    const message = known.has(id) ? `${id} is listed twice.` : `${id} is no flow of the mission.`;
    if (!unlisted.delete(id)) report({ kind: 'flow', message, flows: [id] });
    return flow;
  };
  const runs: Run[] = [];
  let legs = 0;
  for (const planned of plan.flows) {
    const flow = claim(planned.id);
    if (!flow) continue;
    if (planned.segments.length === 0) report({ kind: 'gap', message: `${flow.id} has no segment.`, flows: [flow.id] });
    else runs.push(readRun(flow, mission, planned, links, 2 * legs + 1, report));
    legs += planned.segments.length;
  }
  for (const { id } of plan.dropped) {
    const flow = claim(id);
    if (flow && !flow.optional)
      report({ kind: 'flow', message: `${id} is dropped, but is not optional.`, flows: [id] });
  }
  for (const id of unlisted.keys())
    report({ kind: 'flow', message: `${id} is neither planned nor dropped.`, flows: [id] });
  return runs;
}

function readRun(
  flow: Flow,
  mission: Mission,
  { start, end, segments, fec: chosen }: PlannedFlow,
  links: ReadonlyMap<string, DirectedLink>,
  firstEvent: number,
  report: Report,
): Run {
  const { id } = flow;
  const flows = [id];
  const needs = needsOf(flow, mission);
  const fec = chosen
    ? flow.fec?.find(({ source, parity }) => source === chosen.source && parity === chosen.parity)
    : undefined;
  if (chosen && !fec) {
    report({ kind: 'flow', message: `${id} has no FEC option (${chosen.source}, ${chosen.parity}).`, flows });
  }
  const legs = segments.map((segment, i): Leg => {
    const time = micros(segment.start);
    const previous = i > 0 ? micros(segments[i - 1].end) : micros(start);
    if (time !== previous) {
      const what =
        i > 0 ? `a segment ends at ${at(previous)} and the next` : `it starts at ${at(previous)} and its first segment`;
      report({
        kind: 'gap',
        message: `${id} has a gap or an overlap: ${what} starts at ${at(time)}.`,
        flows,
        time: previous,
      });
    }
    if (!(segment.rate >= needs.rate * (1 - 1e-9))) {
      report({
        kind: 'rate',
        message: `${id} gets ${segment.rate} of its ${needs.rate} bit/s from ${at(time)}.`,
        flows,
        time,
      });
    }
    const same = (other: PlanSegment): boolean =>
      other.rate === segment.rate && JSON.stringify(other.links) === JSON.stringify(segment.links);
    if (flow.pinned && i > 0 && !same(segments[i - 1])) {
      report({ kind: 'path', message: `${id} is pinned, but changes its path or rate at ${at(time)}.`, flows, time });
    }
    return {
      start: time,
      end: micros(segment.end),
      startEvent: firstEvent + 2 * i,
      endEvent: firstEvent + 2 * i + 1,
      links: readPath(flow, segment, links, report),
      load: fec ? (segment.rate * (fec.source + fec.parity)) / fec.source : segment.rate,
    };
  });
  const time = legs[legs.length - 1].end;
  if (micros(end) !== time) {
    report({ kind: 'gap', message: `${id} ends at ${end} s, and its last segment at ${at(time)}.`, flows, time });
  }
  return { flow, needs, fec, legs };
}

function readPath(
  flow: Flow,
  segment: PlanSegment,
  links: ReadonlyMap<string, DirectedLink>,
  report: Report,
): DirectedLink[] {
  const time = micros(segment.start);
  const broken = (text: string, link?: string): DirectedLink[] => {
    report({ kind: 'path', message: `The path of ${flow.id} from ${at(time)} ${text}.`, flows: [flow.id], link, time });
    return [];
  };
  const nodes = [flow.from];
  const path: DirectedLink[] = [];
  for (const id of segment.links) {
    const link = links.get(id);
    if (!link) return broken(`takes ${id}, which is no link of the mission`, id);
    if (link.from !== nodes.at(-1)) return broken(`is broken: link ${id} does not leave from ${nodes.at(-1)}`, id);
    if (nodes.includes(link.to)) return broken(`has a loop: link ${id} leads back to ${link.to}`, id);
    nodes.push(link.to);
    path.push(link);
  }
  const last = segment.links.at(-1);
  if (last === undefined) return broken('has no link');
  if (nodes.at(-1) !== flow.to) return broken(`ends with link ${last} at ${nodes.at(-1)}, not at ${flow.to}`, last);
  if (nodes.length !== segment.path.length || nodes.some((node, i) => node !== segment.path[i])) {
    broken(`is given as ${segment.path.join(', ')}, but its links pass ${nodes.join(', ')}`);
  }
  if (path.length > (flow.maxHops ?? Infinity)) broken(`has ${path.length} hops, and its limit is ${flow.maxHops}`);
  return path;
}
