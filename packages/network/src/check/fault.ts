/** One way in which a plan breaks its mission. */
export interface PlanFault {
  kind:
    | 'status'
    | 'flow'
    | 'path'
    | 'closed'
    | 'overload'
    | 'loss'
    | 'delay'
    | 'rate'
    | 'gap'
    | 'time'
    | 'constraint'
    | 'objective'
    | 'control';
  /** A sentence that names all of the fields below. */
  message: string;
  flows: string[];
  link?: string;
  /** In seconds. */
  time?: number;
}

export interface CheckResult {
  valid: boolean;
  faults: PlanFault[];
}

/** Takes a fault. Its `time` is in microseconds. */
export type Report = (fault: PlanFault) => void;

export function micros(seconds: number | null | undefined, otherwise = Infinity): number {
  return seconds === null || seconds === undefined ? otherwise : Math.round(seconds * 1e6);
}

export function at(time: number): string {
  return Number.isFinite(time) ? `${time / 1e6} s` : 'any length of time';
}
