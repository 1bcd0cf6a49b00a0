import type { ModelReport } from '../models/report.js';
import type { MissionReport } from '../network/model/report.js';

/** All that a page shows, as plain JSON. */
export type Report = MissionReport | ModelReport;

export function nameOf(report: Report): string | undefined {
  return report.kind === 'mission' ? report.mission.name : report.name;
}
