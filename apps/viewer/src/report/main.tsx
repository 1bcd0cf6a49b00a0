import { render } from 'preact';
import { ThemeSwitch } from '../widgets/theme.js';
import { Page } from './page.js';
import type { Report } from './report.js';

const { title, report }: { title: string; report: Report } = JSON.parse(
  document.getElementById('report')?.textContent ?? '',
);
render(<Page title={title} report={report} tools={<ThemeSwitch />} />, document.getElementById('page') as Element);
