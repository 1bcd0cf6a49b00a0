import { controlPlan, ORIGIN, type Solution } from '@amundsen/episodic';
import type { CompiledMission } from '../compile/compile.js';
import { codingIn } from '../compile/transfer.js';
import type { Plan, PlannedFlow, PlanSegment } from '../model/plan.js';
import { longestPath } from '../placer/placer.js';
import { toSeconds } from '../topology/ticks.js';
import type { Route } from '../topology/topology.js';

/** Writes a solution in the mission's own names and units, with its control network. */
export function assemble(
  { network, problem, resources }: CompiledMission,
  solution: Solution<Route>,
): Pick<Plan, 'flows' | 'control'> & { objective: number } {
  const { arcs, names } = network.topology;
  const { events, constraints } = controlPlan(problem, resources, solution);
  const eventNames: string[] = [];
  eventNames[ORIGIN] = 'origin';
  const flows: PlannedFlow[] = [];
  let utility = 0;
  let makespan = 0;

  solution.placements.forEach((placement, episode) => {
    if (!placement) return;
    const transfer = network.transfers[episode];
    const { id, rate } = transfer;
    const coding = codingIn(transfer, placement.mode);
    const chain = (events[episode] as readonly number[]).map((event, i, { length }) => {
      eventNames[event] = eventName(id, i, length - 1);
      return eventNames[event];
    });
    const segments = placement.segments.map(
      ({ start, end, state }, i): PlanSegment => ({
        start: toSeconds(start),
        end: toSeconds(end),
        events: [chain[i], chain[i + 1]],
        path: [names[transfer.source], ...state.map((arc) => names[arcs[arc].to])],
        links: state.map((arc) => arcs[arc].id),
        rate,
      }),
    );
    const fec = coding.fec ? { source: coding.fec.source, parity: coding.fec.parity } : null;
    flows.push({ id, start: toSeconds(placement.start), end: toSeconds(placement.end), fec, segments });
    utility += coding.utility - network.hopPenalty * longestPath(placement.segments);
    makespan = Math.max(makespan, placement.end);
  });

  const limit = (ticks: number): number | null => (Number.isFinite(ticks) ? toSeconds(ticks) : null);
  const control = constraints.map(({ from, to, min, max }) => ({
    from: eventNames[from],
    to: eventNames[to],
    min: limit(min),
    max: limit(max),
  }));
  return { objective: problem.objective === 'makespan' ? toSeconds(makespan) : tidy(utility), flows, control };
}

/** Of the event that has so many of a flow's segments before it. */
export function eventName(flow: string, before: number, segments: number): string {
  return `${flow}.${before === 0 ? 'start' : before === segments ? 'end' : `reroute${before}`}`;
}

/** A sum of decimals without the digits that are only rounding. */
export function tidy(utility: number): number {
  const rounded = Number(utility.toPrecision(13));
  // Beside a huge utility, the last digits are those of the small ones.
  return Math.abs(rounded - utility) < 1e-6 ? rounded : utility;
}
