import type { Step } from '../model/domain.js';
import { type Interval, ORIGIN } from '../model/problem.js';

/** How far into the queue to look for capacity that comes without a new precedence. */
const LOOK = 64;
/** An amount below this share of the peak could hide in the rounding of others, or in the tolerance on them. */
const LEAST_SHARE = 1e-8;
/** The tolerance on a capacity below this share of the peak is lost in the rounding of the peak. */
const LEAST_CAPACITY = 1e-6;

/** A stretch for which one resource is taken. A drop in capacity is one too, between fixed times. */
export interface Tenure extends Interval {
  readonly amount: number;
  /** Both are the origin for a drop in capacity. */
  readonly startEvent: number;
  endEvent: number;
  end: number;
}

export interface Ordering {
  /** Is the first already certain to end before the second starts? */
  holds(before: Tenure, after: Tenure): boolean;
  add(before: Tenure, after: Tenure): void;
}

/**
 * Orders the tenures of one resource so that no schedule overloads it. In order of start, each takes its amount from
 * capacity that nobody has used, then from tenures that are certain to have ended, then from those that ended
 * earliest. Every unit of capacity thus passes along a chain of precedences (Policella et al., 2007).
 */
export function handOver(steps: readonly Step[], uses: readonly Tenure[], ordering: Ordering): void {
  const total = uses.reduce((sum, use) => sum + use.amount, 0);
  const peak = steps.reduce((most, step) => Math.max(most, Math.min(step.capacity, total)), 0);
  const drops = steps.flatMap(({ time, capacity }, i): Tenure[] => {
    const end = steps[i + 1]?.time ?? Infinity;
    return capacity < peak ? [{ start: time, end, amount: peak - capacity, startEvent: ORIGIN, endEvent: ORIGIN }] : [];
  });
  const tenures = [...drops, ...uses].sort((a, b) => a.start - b.start);
  const ended = tenures.filter(({ end }) => end < Infinity).sort((a, b) => a.end - b.end);
  if (steps.every(({ capacity }) => total <= capacity)) return;
  const narrowest = steps.reduce((least, { capacity }) => Math.min(least, capacity || peak), peak);
  const crumbOf = (amount: number): number => Math.min(1e-12 * amount, 1e-10 * narrowest);
  if (narrowest < LEAST_CAPACITY * peak || uses.some(({ amount }) => amount > 0 && amount < LEAST_SHARE * peak)) {
    keepApart(tenures, ended, ordering);
    return;
  }
  const spare = Float64Array.from(ended, (tenure) => tenure.amount);
  let unused = peak;
  let head = 0;
  let tail = 0;
  let overdrawn = false;

  for (const tenure of tenures) {
    while (tail < ended.length && ended[tail].end <= tenure.start) tail++;
    let need = tenure.amount;
    // What rounding leaves over is no reason for a precedence.
    const crumb = crumbOf(need);
    const takeFrom = (i: number): void => {
      const taken = Math.min(need, spare[i]);
      need -= taken;
      spare[i] = spare[i] - taken > crumbOf(ended[i].amount) ? spare[i] - taken : 0;
    };
    const fresh = Math.min(need, unused);
    unused -= fresh;
    need -= fresh;
    for (let i = head; i < Math.min(tail, head + LOOK) && need > crumb; i++) {
      if (spare[i] > 0 && ordering.holds(ended[i], tenure)) takeFrom(i);
    }
    for (let i = head; i < tail && need > crumb; i++) {
      if (spare[i] === 0) continue;
      if (!ordering.holds(ended[i], tenure)) ordering.add(ended[i], tenure);
      takeFrom(i);
    }
    while (head < tail && spare[head] === 0) head++;
    overdrawn ||= need > crumbOf(peak);
  }
  // A load within the tolerance hands on more than there is, which a narrower step would not bear.
  if (overdrawn) keepApart(tenures, ended, ordering);
}

/** Keeps apart all that is apart now, which takes no sums. The tenures come in order of start, and of end. */
function keepApart(tenures: readonly Tenure[], ended: readonly Tenure[], ordering: Ordering): void {
  let head = 0;
  let tail = 0;
  for (const tenure of tenures) {
    for (; tail < ended.length && ended[tail].end <= tenure.start; tail++) {
      // What comes before this one needs no precedence of its own.
      while (head < tail && ended[head].end <= ended[tail].start) head++;
    }
    for (let i = head; i < tail; i++) if (!ordering.holds(ended[i], tenure)) ordering.add(ended[i], tenure);
  }
}
