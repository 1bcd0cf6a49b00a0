/** One thing that is wrong with an input or, as a warning, probably unmeant. */
export interface Fault {
  file?: string;
  /** Counted from 1. */
  line?: number;
  /** Where in the data, such as `flows[2].rate`. */
  field?: string;
  cause: string;
  suggestion?: string;
}

/** Input that cannot be read. The message lists every fault, one a line. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly faults: readonly Fault[];

  constructor(faults: readonly Fault[]) {
    super(faults.map(formatFault).join('\n'));
    this.faults = faults;
  }
}

/** `file:line: field: cause. Suggestion`, on one line and safe to print on a terminal. */
export function formatFault({ file, line, field, cause, suggestion }: Fault): string {
  const place = line === undefined ? file : file === undefined ? `line ${line}` : `${file}:${line}`;
  const text = [place, field, suggestion ? `${cause}. ${suggestion}` : cause].filter(Boolean).join(': ');
  return text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

/** The error of a parser that sees one value and leaves it to its caller to say where that stands. */
export function refusal(cause: string, suggestion?: string): InputError {
  return new InputError([suggestion === undefined ? { cause } : { cause, suggestion }]);
}

/** A user's value as a message shows it. */
export function quote(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 57)}...` : value);
  if (value === null || value === undefined) return 'nothing';
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' ? 'a set of fields' : String(value);
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
