import type { IntVar } from './literal.js';

/** Reasoning that plugs into the engine. Every built-in constraint is one. */
export interface Theory {
  /** Deduces what follows. It runs once when added and after any of its watches fires. False means a conflict. */
  propagate(): boolean;
  /** One of its watches fired, perhaps through its own deduction. It must not deduce anything here. */
  notify?(tag: number): void;
  /**
   * States, through `because`, `becauseMin` and `becauseMax`, why a deduction made with `data` holds. Only facts that
   * held before it may be named. For a bound it is enough to explain `view >= bound`, which may be weaker than what
   * was deduced; for a plain Boolean `view` is -1.
   */
  explain?(data: number, view: IntVar, bound: number): void;
  /** A decision level opens. */
  save?(): void;
  /** Every level above `level` is gone, and with them any notification not yet acted on. */
  restore?(level: number): void;
  /**
   * Every variable is fixed. Rejects the assignment by returning `engine.fail()`. If it adds clauses or variables
   * instead, the search goes on.
   */
  check?(): boolean;
}
