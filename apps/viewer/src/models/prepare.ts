import type { StoredSolution } from '@amundsen/formats';
import type { EpisodicModel, SchedulingModel, Tcmp } from 'amundsen';
import { episodeRows } from './episodes.js';
import type { ModelReport } from './report.js';
import { scheduleRows } from './schedule.js';

/** Checks the solution of a model or a scheduling file, and lays it out in rows. */
export function modelReport(model: SchedulingModel | Tcmp | EpisodicModel, solution: StoredSolution): ModelReport {
  const { status, objective, bound } = solution;
  const rows = 'activities' in model ? scheduleRows(model, solution) : episodeRows(model, solution);
  const sections = rows.sections.filter(({ tracks }) => tracks.length > 0);
  return { kind: 'model', status, objective, bound, ...rows, sections, end: rows.end || 1 };
}
