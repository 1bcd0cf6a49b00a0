import { render } from 'preact';
import { MissionPage } from '../network/views/page.js';
import { ThemeSwitch } from '../widgets/theme.js';
import type { Report } from './data.js';

const { title, report }: { title: string; report: Report } = JSON.parse(
  document.getElementById('report')?.textContent ?? '',
);
render(
  <MissionPage title={title} report={report} tools={<ThemeSwitch />} />,
  document.getElementById('page') as Element,
);
