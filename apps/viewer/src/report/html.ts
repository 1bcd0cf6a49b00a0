import { nameOf, type Report } from './report.js';

/** The bundle of `main.tsx`, which the build puts in. */
declare const PAGE: { script: string; style: string };

const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

/** One file that needs nothing else. Users' text is in it only as JSON without a `<`, and in the escaped title. */
export function reportHtml(report: Report, fallbackTitle: string): string {
  const title = nameOf(report) || fallbackTitle;
  const data = JSON.stringify({ title, report }).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${title.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</title>
<link rel="icon" href="data:,">
<style>${PAGE.style}</style>
</head>
<body>
<noscript>This report is drawn with JavaScript. Open it in a browser: it needs no network.</noscript>
<main id="page"></main>
<script type="application/json" id="report">${data}</script>
<script>${PAGE.script}</script>
</body>
</html>
`;
}
