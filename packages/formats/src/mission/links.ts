import type { Link, LinkWindow } from '@amundsen/network';
import { quote } from '../input/fault.js';
import type { Findings } from '../input/findings.js';
import { formatTime } from '../units/format.js';
import { ticks } from '../units/time.js';

/** The ids of the one or two directed links that `link` stands for. */
function directedIds({ id, from, to, duplex }: Link): string[] {
  const forward = id ?? `${from}-${to}`;
  return duplex ? [forward, id === undefined ? `${to}-${from}` : `${id}:reverse`] : [forward];
}

export function windowFields(window: LinkWindow): Exclude<LinkWindow, unknown[]> {
  return Array.isArray(window) ? { start: window[0], end: window[1] } : window;
}

/** The rules for links that the schema cannot state. */
export function checkLinks(links: (Link | undefined)[], findings: Findings): void {
  const owners = new Map<string, number>();
  links.forEach((link, index) => {
    if (link?.from === undefined || link.to === undefined) return;
    if (link.from === link.to) {
      findings.fault(['links', index, 'to'], `the link leads from ${quote(link.from)} to itself`, 'Correct one end');
      return;
    }
    if (findings.isSound('links', index)) checkWindows(link, index, findings);
    const ids = directedIds(link);
    const repeated = ids.find((id, side) => owners.has(id) || ids.indexOf(id) < side);
    if (repeated !== undefined) {
      const owner = owners.get(repeated) ?? index;
      findings.fault(['links', index, 'id'], `the link id ${quote(repeated)} is repeated`, () =>
        links[owner]?.duplex || link.duplex
          ? 'A duplex link covers both directions; a parallel link needs an id of its own'
          : 'Give each parallel link an id of its own, or list all windows under one link',
      );
    }
    for (const id of ids) owners.set(id, index);
  });
}

function checkWindows(link: Link, index: number, findings: Findings): void {
  const windows = (link.available ?? []).map((window, position) => ({ ...windowFields(window), position }));
  if (link.capacity === undefined && (!link.available || windows.some(({ capacity }) => capacity === undefined))) {
    findings.fault(['links', index], '"capacity" is missing', 'Add one, such as capacity: 10 Mbps');
  }
  let previous: { start: number; end: number } | undefined;
  for (const window of windows.sort((a, b) => a.start - b.start)) {
    const { start } = window;
    const end = window.end ?? Infinity;
    const path = ['links', index, 'available', window.position];
    if (ticks(end) <= ticks(start)) {
      findings.fault(
        path,
        `the window ${span(start, end)} does not end after it starts`,
        'Write [start, end], not a length',
      );
      continue;
    }
    if (previous && ticks(start) < ticks(previous.end)) {
      const cause = `the window ${span(start, end)} overlaps ${span(previous.start, previous.end)}`;
      findings.fault(path, cause, 'Windows of one link may touch but not overlap: join or shorten them');
    }
    if (!previous || end > previous.end) previous = { start, end };
  }
}

function span(start: number, end: number): string {
  return `[${formatTime(start)}, ${formatTime(end)}]`;
}
