import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import type { Chart, Table } from '../suite.js';
import { machine, type Section } from './section.js';

const COLOURS = ['#4269d0', '#e07b00', '#2f9e6e', '#a463f2', '#d94f70'];
const STYLE = `
  :root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif }
  body { max-width: 75rem; margin: 2rem auto; padding: 0 1rem }
  h2 { margin-top: 3rem; overflow-wrap: anywhere }
  p { max-width: 50rem }
  figure { display: inline-block; margin: 1rem 1.5rem 1rem 0; max-width: 100%; vertical-align: top }
  figure svg { font-size: 12px }
  figcaption span { margin-right: 1rem; white-space: nowrap }
  table { display: block; overflow-x: auto; border-collapse: collapse; margin: 1rem 0; font-variant-numeric: tabular-nums }
  th, td { padding: 0.25rem 0.75rem; border-bottom: 1px solid #8884; text-align: right }
  :is(th, td):first-child { text-align: left }`;

const escaped = (text: string): string => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
const element = (tag: string) => (text: string) => `<${tag}>${escaped(text)}</${tag}>`;

/** One page without scripts. */
export function pageOf(sections: readonly Section[]): string {
  const body = sections.flatMap(({ name, method, charts, tables, remarks }) => [
    element('h2')(name),
    element('p')(method),
    ...charts.map(figureOf),
    ...tables.map(tableOf),
    ...remarks.map(element('p')),
  ]);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>Amundsen benchmarks</title>
<style>${STYLE}</style>
<h1>Amundsen benchmarks</h1>
${[element('p')(machine()), ...body].join('\n')}
</html>
`;
}

function tableOf([header, ...body]: Table): string {
  const rows = [header.map(element('th')), ...body.map((row) => row.map(element('td')))];
  return `<table>${rows.map((cells) => `<tr>${cells.join('')}</tr>`).join('\n')}</table>`;
}

function figureOf({ kind, x, y, points }: Chart): string {
  const data = points.filter((point) => !Number.isNaN(point.y));
  if (data.length === 0) return '';
  const series = [...new Set(data.map((point) => point.series))];
  const channels = { x: 'x', y: 'y' };
  const logarithmic = { type: 'log', tickFormat: '~g' } as const;
  const vertical = { lines: { zero: true }, growth: logarithmic, dots: { domain: data.map((point) => point.y) } }[kind];
  const svg = Plot.plot({
    document: parseHTML('<html></html>').document as Document,
    width: 520,
    height: kind === 'dots' ? 60 + 12 * data.length : 320,
    marginLeft: kind === 'dots' ? 150 : 50,
    marginTop: 30,
    marginBottom: 40,
    grid: true,
    ariaLabel: y ? `${y} against ${x}` : x,
    x: { label: x, ...(kind !== 'lines' && logarithmic) },
    y: { label: y || null, ...vertical },
    color: { domain: series, range: COLOURS },
    marks: [
      kind === 'dots' ? null : Plot.line(data, { ...channels, stroke: 'series' }),
      Plot.dot(data, { ...channels, fill: 'series', r: 4 }),
    ],
  });
  const legend = series.map((name, index) => `<span><b style="color: ${COLOURS[index]}">●</b> ${escaped(name)}</span>`);
  return `<figure><figcaption>${legend.join(' ')}</figcaption>${svg.outerHTML}</figure>`;
}
