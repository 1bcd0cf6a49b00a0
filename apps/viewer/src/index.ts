export { missionReport, type Report } from './report/data.js';
export { reportHtml } from './report/html.js';
