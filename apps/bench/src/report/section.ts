import { availableParallelism, cpus, totalmem } from 'node:os';
import type { Row, Summary } from '../suite.js';

/** What one suite found. */
export interface Section extends Required<Summary> {
  name: string;
  method: string;
  rows: Row[];
}

export function machine(): string {
  const memory = Math.round(totalmem() / 2 ** 30);
  return `${cpus()[0]?.model.trim() ?? process.arch}, ${availableParallelism()} cores, ${memory} GiB, ${process.platform}, Node ${process.versions.node}.`;
}
