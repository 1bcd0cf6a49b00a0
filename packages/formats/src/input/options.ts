import type { Fault } from './fault.js';

export interface ReadOptions {
  /** The name that faults give the input. */
  file?: string;
  /** The code page of bytes that are not Unicode, such as `windows-1251`. Default: Windows-1252, with a warning. */
  encoding?: string;
  /** Hears of what is legal but probably unmeant. */
  onWarning?: (warning: Fault) => void;
}
