import type { Document, Path } from './document.js';
import { count, type Fault, InputError } from './fault.js';
import { MAX_LISTED } from './limits.js';
import type { ReadOptions } from './options.js';

/** A function where it is costly, so that it is only worked out for faults that are listed. */
type Suggestion = string | undefined | (() => string | undefined);

/** Warnings of one kind that are listed; the rest are counted. */
const WARNINGS_OF_A_KIND = 3;

/** Collects a document's faults and warnings, so that the user hears of all of them at once. */
export class Findings {
  private readonly faults: Fault[] = [];
  private unlisted = 0;
  /** The first two steps of each fault's path. */
  private readonly faulty = new Set<string>();
  private readonly warnings = new Map<string, { listed: Fault[]; total: number }>();

  constructor(
    readonly document: Document,
    private readonly options: ReadOptions = {},
  ) {}

  fault(path: Path, cause: string, suggestion?: Suggestion): void {
    this.faulty.add(`${path[0]}/${path[1]}`);
    if (this.faults.length < MAX_LISTED) this.faults.push(this.describe(path, cause, suggestion));
    else this.unlisted++;
  }

  /** Warnings are of one kind if they concern the same field of a list's items. */
  warn(path: Path, cause: string, suggestion?: Suggestion): void {
    if (!this.options.onWarning) return;
    const key = path.filter((step) => typeof step === 'string').join('.');
    const kind = this.warnings.get(key) ?? { listed: [], total: 0 };
    this.warnings.set(key, kind);
    if (kind.total++ < WARNINGS_OF_A_KIND) kind.listed.push(this.describe(path, cause, suggestion));
  }

  /** Whether a top-level field, or one item of it, is free of faults so far. */
  isSound(field: string, index?: number): boolean {
    return this.faulty.size === 0 || !this.faulty.has(`${field}/${index}`);
  }

  /** Throws the faults or, without any, hands over the warnings. */
  finish(): void {
    if (this.faults.length > 0) {
      const files = [...new Set(this.faults.map(({ file }) => file))];
      const faults = this.faults.toSorted(
        (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || (a.line ?? 0) - (b.line ?? 0),
      );
      if (this.unlisted > 0)
        faults.push({ file: this.options.file, cause: `and at least ${count(this.unlisted, 'more fault')}` });
      throw new InputError(faults);
    }
    for (const { listed, total } of this.warnings.values()) {
      if (total > listed.length) listed[listed.length - 1].cause += ` (and ${total - listed.length} more like it)`;
      for (const warning of listed) this.options.onWarning?.(warning);
    }
    this.warnings.clear();
  }

  private describe(path: Path, cause: string, suggestion: Suggestion): Fault {
    const advice = typeof suggestion === 'function' ? suggestion() : suggestion;
    return { ...this.document.locate(path), cause, suggestion: advice };
  }
}
