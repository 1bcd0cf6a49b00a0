export { modelReport } from './models/prepare.js';
export { missionReport } from './network/model/prepare.js';
export { reportHtml } from './report/html.js';
export type { Report } from './report/report.js';
