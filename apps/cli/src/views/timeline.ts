import type { EventRange, PlannedFlow } from 'amundsen';
import { printable, type Screen } from '../io/terminal.js';
import type { Clock } from './clock.js';

const MOST_FLOWS = 30;
const MOST_NAME = 20;
const LEAST_WIDTH = 20;
/** Consecutive segments take turns, so that a reroute shows without colour too. */
const BARS = ['█', '▓'];
const COLOURS = ['\x1b[36m', '\x1b[33m'];
const DIM = '\x1b[2m';
const PLAIN = '\x1b[0m';

/** A bar for each flow, with dots for its slack. Nothing if the plan is too large or the screen too narrow. */
export function timeline(
  flows: readonly PlannedFlow[],
  ranges: ReadonlyMap<string, EventRange>,
  clock: Clock,
  screen: Screen,
): string[] {
  if (flows.length === 0 || flows.length > MOST_FLOWS) return [];
  const names = flows
    .map(({ id }) => printable(id))
    .map((id) => (id.length > MOST_NAME ? `${id.slice(0, MOST_NAME - 1)}…` : id));
  const margin = Math.max(...names.map((name) => name.length)) + 2;
  const width = Math.min(screen.columns, 120) - margin - 1;
  if (width < LEAST_WIDTH) return [];
  const reach = flows.map(({ segments }) => [
    (ranges.get(segments[0].events[0]) as EventRange).earliest,
    (ranges.get(segments[segments.length - 1].events[1]) as EventRange).latest,
  ]);
  const first = Math.min(...reach.map(([earliest]) => earliest));
  const busy = Math.max(...flows.map(({ end }) => end));
  // Slack without an end, or nearly so, would squeeze the bars into one column.
  const last = Math.max(
    busy,
    ...reach.map(([, latest]) => latest).filter((time) => time - first <= 3 * (busy - first)),
  );
  const column = (time: number): number => Math.min(width, Math.round(((time - first) / (last - first)) * width));
  const paint = (colour: string, text: string): string => (screen.colour ? colour + text + PLAIN : text);

  const rows = flows.map(({ segments }, i) => {
    const cells = new Array<string>(width).fill(' ').fill(paint(DIM, '·'), column(reach[i][0]), column(reach[i][1]));
    segments.forEach(({ start, end }, k) => {
      const from = Math.min(column(start), width - 1);
      cells.fill(paint(COLOURS[k % 2], BARS[k % 2]), from, Math.max(from + 1, column(end)));
    });
    return (names[i].padEnd(margin) + cells.join('')).trimEnd();
  });
  const [left, right] = [clock(first), clock(last)];
  const axis = left.length + right.length < width ? left + right.padStart(width - left.length) : left.slice(0, width);
  return [...rows, ' '.repeat(margin) + paint(DIM, axis)];
}
