/** A set of integers or floats, as closed ranges. */
export interface SetLiteral {
  kind: 'set';
  ranges: [number, number][];
}

export interface Call {
  kind: 'call';
  name: string;
  args: Value[];
}

export type Value =
  number | boolean | Value[] | SetLiteral | Call | { kind: 'name'; name: string; index?: number } | { kind: 'text' };

export interface Declaration {
  line: number;
  name: string;
  type: 'bool' | 'int' | 'float' | 'set';
  variable: boolean;
  /** For an array. */
  length?: number;
  domain?: SetLiteral;
  annotations: Call[];
  value?: Value;
}

export interface Constraint extends Call {
  line: number;
  annotations: Call[];
}

export interface Goal {
  line: number;
  kind: 'satisfy' | 'minimize' | 'maximize';
  objective?: Value;
  annotations: Call[];
}

export interface Program {
  declarations: Declaration[];
  constraints: Constraint[];
  goal: Goal;
}

/** A fault in the input. */
export class InputError extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

/** Runs `work`, and blames `line` for what it refuses. */
export function onLine<T>(line: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof RangeError || error instanceof TypeError ? new InputError(line, error.message) : error;
  }
}

export function is<K extends string>(value: Value | undefined, kind: K): value is Extract<Value, { kind: K }> {
  return typeof value === 'object' && !Array.isArray(value) && value.kind === kind;
}
