import { check, type Mission, type Plan, type SchedulingModel, scheduleFault } from 'amundsen';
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
  const makespan = model.activities.reduce((last, { duration }, a) => Math.max(last, (starts?.[a] ?? 0) + duration), 0);
  const fault =
    scheduleFault(model, starts ?? []) ?? (makespan !== objective && `the makespan is ${makespan}, not ${objective}`);
  if (fault) return { status: 'failed', fault };
  return { status, objective: objective ?? undefined, bound: bound ?? undefined, minimises: true };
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
