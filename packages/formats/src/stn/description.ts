import type { Place } from '../input/document.js';
import { type Fault, InputError, quote } from '../input/fault.js';
import { MAX_LISTED } from '../input/limits.js';

/** A temporal network as a file gives it: `new TemporalNetwork(origin, constraints)` builds it. */
export interface TemporalNetworkDescription {
  origin: string;
  /** Those of the file in its order, then one for each other event that keeps it from coming before the origin. */
  constraints: DescribedConstraint[];
}

/** min ≤ time(to) − time(from) ≤ max; `null` is no limit. */
export interface DescribedConstraint {
  from: string;
  to: string;
  min: number | null;
  max: number | null;
  contingent: boolean;
  /** The constraint's id or, without one, where it stands. Those that the origin implies have none. */
  label?: string;
}

/** Checks what all formats have in common. `placeOf` says where a constraint was written, by its position. */
export function describeNetwork(
  origin: string,
  events: readonly string[],
  constraints: readonly DescribedConstraint[],
  placeOf: (index: number) => Place,
): TemporalNetworkDescription {
  const startOf = new Map<string, string>();
  const starts = new Set<string>();
  const faults: Fault[] = [];
  constraints.forEach((constraint, index) => {
    if (!constraint.contingent || faults.length >= MAX_LISTED) return;
    const { from, to } = constraint;
    starts.add(from);
    const flaw = flawOf(constraint, origin, startOf) ?? (starts.has(to) ? cycleFlaw(constraint, startOf) : undefined);
    if (flaw)
      faults.push({ ...placeOf(index), cause: `the contingent link from ${quote(from)} to ${quote(to)} ${flaw}` });
    else startOf.set(to, from);
  });
  if (faults.length > 0) throw new InputError(faults);

  const others = new Set([...events, ...constraints.flatMap(({ from, to }) => [from, to])]);
  others.delete(origin);
  const implied = [...others].map((to) => ({ from: origin, to, min: 0, max: null, contingent: false }));
  return { origin, constraints: [...constraints, ...implied] };
}

/** `startOf` has the sound contingent links so far, by the event that they end. */
function flawOf(
  { to, min, max }: DescribedConstraint,
  origin: string,
  startOf: ReadonlyMap<string, string>,
): string | undefined {
  if (min === null || max === null) return 'needs both a lower and an upper bound';
  if (min < 0) return `has a negative lower bound, ${min}`;
  if (min > max) return `has a lower bound of ${min}, above its upper bound of ${max}`;
  if (to === origin) return 'ends at the origin';
  return startOf.has(to) ? `ends where the one from ${quote(startOf.get(to))} does` : undefined;
}

function cycleFlaw({ from, to }: DescribedConstraint, startOf: ReadonlyMap<string, string>): string | undefined {
  for (let event: string | undefined = from; event !== undefined; event = startOf.get(event)) {
    if (event === to) return 'closes a cycle of contingent links';
  }
  return undefined;
}
