import { fieldName, type Path, type Place } from '../input/document.js';
import { type Fault, InputError } from '../input/fault.js';
import { MAX_LISTED } from '../input/limits.js';
import type { Draft, List } from './draft.js';
import type { ScopedOption, Settings } from './options.js';

/** A line or, where finding it is costly or depends on the field, a way to find it. */
export type Where = number | undefined | ((path: Path) => Place);

/** One file as its importer sees it: where to put what it holds, and whom to tell what is wrong with it. */
export class Source {
  readonly faults: Fault[] = [];
  /** Whether the draft has all that the file holds, faulty or not. */
  isWhole = true;

  constructor(
    readonly file: string | undefined,
    readonly settings: Settings,
    readonly draft: Draft,
  ) {}

  add(list: List, value: unknown, where: Where): void {
    this.draft.stated.add(list);
    this.draft.lists[list].push({ value, locate: (path) => this.place(where, path) });
  }

  /** Sets a field of the mission, unless an option or another file has. */
  offer(field: string, value: unknown, where?: Where): void {
    if (value === undefined || this.draft.heading.has(field)) return;
    this.draft.heading.set(field, { value, locate: (path) => this.place(where, path) });
  }

  /** Notes that the file's format is one that these options bear on. */
  heed(...options: ScopedOption[]): void {
    for (const option of options) this.settings.unheeded.delete(option);
  }

  fault(where: Where, cause: string, suggestion?: string): void {
    if (this.faults.length < MAX_LISTED) this.faults.push({ ...this.place(where), cause, suggestion });
  }

  /** A fault after which the rest of the file cannot be read. */
  fatal(where: Where, cause: string, suggestion?: string): InputError {
    return new InputError([{ ...this.place(where), cause, suggestion }]);
  }

  warn(where: Where, cause: string, suggestion?: string): void {
    this.settings.onWarning?.({ ...this.place(where), cause, suggestion });
  }

  /** Runs `read`, and turns its refusal into a fault at `where`. */
  attempt<T>(where: Where, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.fault(where, error.faults[0].cause, error.faults[0].suggestion);
      return undefined;
    }
  }

  place(where: Where, path: Path = []): Place {
    return typeof where === 'function' ? where(path) : { file: this.file, line: where, field: fieldName(path) };
  }
}
