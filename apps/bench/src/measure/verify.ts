import { check, type Mission, type Plan, type SchedulingModel } from 'amundsen';
import { hasPlan, type Measurement, type Row } from '../suite.js';

export type Verdict = Omit<Measurement, 'seconds'>;

export interface Schedule {
  status: Plan['status'];
  objective: number | null;
  bound: number | null;
  starts: readonly number[] | null;
}

export function verifyPlan(mission: Mission, plan: Plan): Verdict {
  const { status, objective, bound, stats } = plan;
  if (status === 'infeasible' || status === 'unknown') return { status, orders: stats?.orders };
  const [fault] = check(mission, plan).faults;
  if (fault) return { status: 'failed', fault: fault.message };
  return {
    status,
    objective: objective ?? undefined,
    bound: bound ?? undefined,
    minimises: mission.objective === 'makespan',
    orders: stats?.orders,
    firstPlanSeconds: stats?.firstPlanSeconds ?? undefined,
  };
}

export function verifySchedule(model: SchedulingModel, { status, objective, bound, starts }: Schedule): Verdict {
  if (status === 'infeasible' || status === 'unknown') return { status };
  const fault = scheduleFault(model, starts ?? [], objective);
  if (fault) return { status: 'failed', fault };
  return { status, objective: objective ?? undefined, bound: bound ?? undefined, minimises: true };
}

function scheduleFault(
  { activities, capacities, lags }: SchedulingModel,
  starts: readonly number[],
  makespan: number | null,
): string | undefined {
  if (!activities.every((_, index) => starts[index] >= 0)) return 'An activity has no start.';
  if (lags.some(({ from, to, lag }) => starts[to] - starts[from] < lag)) return 'A lag is broken.';
  const ends = activities.map(({ duration }, index) => starts[index] + duration);
  if (Math.max(0, ...ends) !== makespan) return 'The makespan is misstated.';
  // A load rises only when an activity starts.
  for (const time of new Set(starts)) {
    const free = [...capacities];
    for (const { uses } of activities.filter((_, index) => starts[index] <= time && time < ends[index]))
      for (const { resource, amount } of uses) free[resource] -= amount;
    if (free.some((left) => left < 0)) return `A resource is overloaded at ${time}.`;
  }
  return undefined;
}

/** A proof cannot be checked as a plan can, but another solver's checked plan for the same input can refute it. */
export function crossCheck(rows: readonly Row[]): Row[] {
  return rows.map((row) => {
    const witness = rows.find((other) => other.input === row.input && hasPlan(other) && refutes(other, row));
    return witness ? { ...row, status: 'failed', fault: `The plan of ${witness.solver} refutes its proof.` } : row;
  });
}

function refutes({ objective = NaN, minimises }: Row, { status, bound = NaN }: Row): boolean {
  return status === 'infeasible' || (minimises ? bound - objective : objective - bound) > 1e-9 * (1 + Math.abs(bound));
}
