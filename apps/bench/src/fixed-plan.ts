import type { Mission, Plan, PlannedFlow } from 'amundsen';
import type { Path } from './paths.js';

export interface Booking {
  start: number;
  end: number;
  path: Path;
}

/** A plan without slack, in the form that the checker takes. By flow, a booking, or nothing for a dropped one. */
export function fixedPlan(mission: Mission, bookings: readonly (Booking | undefined)[]): Plan {
  const flows = mission.flows.flatMap(({ id, from, rate = 0 }, index): PlannedFlow[] => {
    if (!bookings[index]) return [];
    const { start, end, path } = bookings[index];
    const route = { path: [from, ...path.map((arc) => arc.to)], links: path.map((arc) => arc.id), rate };
    return [{ id, start, end, fec: null, segments: [{ start, end, events: [`${id}.start`, `${id}.end`], ...route }] }];
  });
  const pin = (to: string, time: number) => ({ from: 'origin', to, min: time, max: time });
  return {
    version: 1,
    status: 'feasible',
    objective: mission.flows.reduce((sum, { utility = 1 }, index) => sum + (bookings[index] ? utility : 0), 0),
    bound: mission.flows.reduce((sum, { utility = 1 }) => sum + utility, 0),
    flows,
    dropped: mission.flows.filter((_, index) => !bookings[index]).map(({ id }) => ({ id, reason: 'Not booked.' })),
    control: flows.flatMap(({ id, start, end }) => [pin(`${id}.start`, start), pin(`${id}.end`, end)]),
  };
}
