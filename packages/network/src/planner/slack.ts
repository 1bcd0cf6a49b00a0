import { TemporalNetwork } from '@amundsen/temporal';
import type { Plan } from '../model/plan.js';
import { toSeconds, toTicks } from '../topology/ticks.js';

/** In seconds. `latest` is Infinity where nothing limits it. */
export interface EventRange {
  earliest: number;
  latest: number;
}

/** For each event of a valid plan: the earliest and the latest time that its control network allows. */
export function eventRanges(plan: Plan): Map<string, EventRange> {
  const network = new TemporalNetwork('origin');
  for (const { from, to, min, max } of plan.control) {
    network.add({ from, to, min: toTicks(min ?? -Infinity), max: toTicks(max ?? Infinity) });
  }
  for (const { segments } of plan.flows)
    for (const { events } of segments) for (const event of events) network.addEvent(event);
  const events = network.events();
  for (const to of events.slice(1)) network.add({ from: 'origin', to, min: 0 });
  return new Map(
    events.map((event) => [
      event,
      { earliest: toSeconds(network.earliest(event)), latest: toSeconds(network.latest(event)) },
    ]),
  );
}
