import type { Fault, Progress } from 'amundsen';
import type { Report } from '../report/report.js';

/** Both directions of a link are down from `start` on. */
export interface Outage {
  link: string;
  start: number;
}

export interface Job {
  file: string;
  text: string;
  outages: Outage[];
  /** In seconds. */
  timeLimit: number;
}

export interface Answer {
  report: Report;
  /** The plan or the solution, whole. */
  json: string;
  seconds: number;
}

export type Order = { type: 'solve'; job: Job } | { type: 'stop' };

export type Reply =
  | { type: 'progress'; progress: Progress }
  /** Without an answer, `errors` says why. */
  | { type: 'done'; answer?: Answer; errors: readonly Fault[]; warnings: Fault[] };
