import { Antichain, Member } from './antichain.js';
import { at, type Report } from './fault.js';
import { type DirectedLink, periodAt } from './rules.js';
import type { Run } from './runs.js';
import type { Schedules } from './schedules.js';
import { mayRun } from './timing.js';

/** A flow's stay on one link, over one or more segments in a row. */
class Stay extends Member {
  /** `before` is complete. */
  traced = false;
  /** The earliest that it may begin, and the latest that it may end. */
  from = Infinity;
  until = Infinity;
  /** Another stay on the link that ends with the same event. */
  sameEnd: Stay | undefined;

  constructor(
    readonly run: Run,
    load: number,
    readonly startEvent: number,
    public endEvent: number,
  ) {
    super(load);
  }
}

/**
 * No schedule overloads a link. Stays can all run at one instant exactly when each can and no two are forced apart,
 * so the worst load at an instant is the heaviest antichain among the stays that can run then.
 */
export function checkLoads(runs: readonly Run[], schedules: Schedules, report: Report): void {
  const stays = new Map<DirectedLink, Stay[]>();
  let lastEvent = 0;
  for (const run of runs) {
    for (const leg of run.legs) {
      lastEvent = Math.max(lastEvent, leg.endEvent);
      for (const link of mayRun(leg, schedules) ? leg.links : []) {
        if (!stays.has(link)) stays.set(link, []);
        const list = stays.get(link) as Stay[];
        const last = list.at(-1);
        if (last?.run === run && last.endEvent === leg.startEvent && last.load === leg.load)
          last.endEvent = leg.endEvent;
        else list.push(new Stay(run, leg.load, leg.startEvent, leg.endEvent));
      }
    }
  }
  const endingAt = new Array<Stay | undefined>(lastEvent + 1).fill(undefined);
  for (const [link, list] of stays) {
    for (const stay of list) {
      stay.from = schedules.earliest(stay.startEvent);
      stay.until = schedules.latest(stay.endEvent);
      stay.sameEnd = endingAt[stay.endEvent];
      endingAt[stay.endEvent] = stay;
    }
    checkLink(link, list, endingAt, schedules, report);
    for (const stay of list) endingAt[stay.endEvent] = undefined;
  }
}

function checkLink(
  link: DirectedLink,
  stays: readonly Stay[],
  endingAt: readonly (Stay | undefined)[],
  schedules: Schedules,
  report: Report,
): void {
  const total = stays.reduce((sum, stay) => sum + stay.load, 0);
  if (link.periods.every(({ capacity }) => total <= capacity)) return;
  const learn = (stay: Stay, events: Iterable<number>): void => {
    for (const event of events) {
      for (let earlier = endingAt[event]; earlier; earlier = earlier.sameEnd) stay.before.push(earlier);
    }
  };
  const coming = stays.toSorted((a, b) => a.from - b.from);
  const going = stays.filter((stay) => stay.until < Infinity).sort((a, b) => a.until - b.until);
  const antichain = new Antichain();

  // The load can pass the capacity only where a stay may begin or a period does.
  for (let come = 0, gone = 0, period = 0; come < coming.length || period < link.periods.length; ) {
    const time = Math.min(come < coming.length ? coming[come].from : Infinity, link.periods[period]?.start ?? Infinity);
    if (link.periods[period]?.start === time) period++;
    for (; gone < going.length && going[gone].until <= time; gone++) antichain.remove(going[gone]);
    for (; come < coming.length && coming[come].from === time; come++) {
      learn(coming[come], schedules.directlyBefore(coming[come].startEvent));
      antichain.add(coming[come]);
    }
    // A link that is down is reported with the flow's path.
    const capacity = periodAt(link, time)?.capacity ?? Infinity;
    for (;;) {
      const heavy = antichain.heavierThan(capacity * (1 + 1e-9)) as Stay[] | undefined;
      if (!heavy) break;
      const untraced = heavy.filter((stay) => !stay.traced);
      for (const stay of untraced) {
        learn(stay, schedules.allBefore(stay.startEvent));
        stay.traced = true;
      }
      if (untraced.length > 0) continue;
      const flows = heavy.map((stay) => stay.run.flow.id);
      const load = Number(heavy.reduce((sum, stay) => sum + stay.load, 0).toPrecision(12));
      const message = `Link ${link.id} is overloaded at ${at(time)}: ${load} of ${capacity} bit/s, by ${flows.join(', ')}.`;
      report({ kind: 'overload', message, flows, link: link.id, time });
      return;
    }
  }
}
