import { count, InputError, quote } from '../input/fault.js';

/** Sums of such numbers stay exact, and one unit too many is beyond the tolerance of any capacity. */
export const LARGEST = 1e8;

/** One line of whole numbers, read from left to right. */
export class Row {
  private readonly words: string[];
  private at = 0;

  constructor(
    readonly text: string,
    private readonly line: number,
    private readonly file: string | undefined,
  ) {
    this.words = text.trim().split(/\s+/);
  }

  get left(): number {
    return this.words.length - this.at;
  }

  next(what: string, min = 0, max = LARGEST): number {
    if (this.left === 0) throw this.fault(`the line ends before ${what}`);
    const word = this.words[this.at++];
    const digits = /^(?:(-?\d+)|\[(-?\d+)\])$/.exec(word);
    if (!digits) throw this.fault(`${what} must be a whole number, not ${quote(word)}`);
    const value = Number(digits[1] ?? digits[2]) + 0;
    if (value >= min && value <= max) return value;
    throw this.fault(`${what} must be ${min === max ? min : `from ${min} to ${max}`}, not ${quote(word)}`);
  }

  nextSigned(what: string): number {
    return this.next(what, -LARGEST);
  }

  end(): void {
    if (this.left > 0) throw this.fault(`the line has ${count(this.left, 'value')} too many`);
  }

  fault(cause: string, suggestion?: string): InputError {
    return new InputError([{ file: this.file, line: this.line, cause, suggestion }]);
  }
}

/** The lines of a file that are neither blank nor comments, read from top to bottom. */
export class Rows {
  private readonly rows: Row[];
  private readonly last: Row;
  private at = 0;

  constructor(text: string, file: string | undefined) {
    const all = text.split('\n').map((line, i) => new Row(line.split('#', 1)[0], i + 1, file));
    this.rows = all.filter((row) => row.text.trim() !== '');
    this.last = this.rows.at(-1) ?? all[0];
  }

  next(what: string): Row {
    if (this.at === this.rows.length) throw this.last.fault(`the file ends before ${what}`);
    return this.rows[this.at++];
  }

  /** Moves past the next line that matches, and returns it. */
  seek(pattern: RegExp, what: string): Row {
    for (;;) {
      const row = this.next(what);
      if (pattern.test(row.text)) return row;
    }
  }

  /** Moves past the lines that match. */
  skip(pattern: RegExp): void {
    while (this.at < this.rows.length && pattern.test(this.rows[this.at].text)) this.at++;
  }

  end(cause: string): void {
    if (this.at < this.rows.length) throw this.rows[this.at].fault(cause);
  }
}
