import type { ComponentChildren, JSX } from 'preact';
import { ModelPage } from '../models/page.js';
import { type Actions, MissionPage } from '../network/views/page.js';
import type { Report } from './report.js';

interface Props {
  title: string;
  report: Report;
  tools?: ComponentChildren;
  actions?: Actions;
}

export function Page({ report, actions, ...shared }: Props): JSX.Element {
  return report.kind === 'mission' ? (
    <MissionPage {...shared} report={report} actions={actions} />
  ) : (
    <ModelPage {...shared} report={report} />
  );
}
