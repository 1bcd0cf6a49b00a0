import type { Work } from '../model/work.js';
import type { Project } from './project.js';

/**
 * No schedule is shorter than the critical path, nor than the work of a resource's activities with the least head
 * and the least tail among them. On a machine this is Jackson's preemptive bound.
 */
export function* energyBound({ activities, precedences, capacities }: Project): Work<number> {
  const heads = activities.map((activity) => activity.release);
  const tails = activities.map(() => 0);
  const upwards = precedences.toSorted((a, b) => a.from - b.from);
  for (const { from, to, gap } of upwards)
    heads[to] = Math.max(heads[to], heads[from] + activities[from].duration + gap);
  for (const { from, to, gap } of upwards.reverse()) {
    tails[from] = Math.max(tails[from], gap + activities[to].duration + tails[to]);
  }

  let bound = 0;
  const loads = capacities.map((): { head: number; tail: number; time: number }[] => []);
  for (const [a, { duration, uses }] of activities.entries()) {
    bound = Math.max(bound, heads[a] + duration);
    for (const { resource, amount } of uses) {
      // The factor covers the rest of the capacity's tolerance, and rounding.
      const time = ((duration * amount) / capacities[resource]) * (1 - 1e-9);
      loads[resource].push({ head: heads[a], tail: tails[a], time });
    }
  }
  for (const load of loads) {
    load.sort((a, b) => b.tail - a.tail);
    for (const least of new Set(load.map(({ head }) => head))) {
      let busy = 0;
      for (const { head, tail, time } of load) {
        if (head < least) continue;
        busy += time;
        bound = Math.max(bound, least + Math.ceil(busy) + tail);
      }
      yield load.length / 100;
    }
  }
  return bound;
}
