import { count } from '../../input/fault.js';
import { MAX_TIME } from '../../input/limits.js';
import { ticks } from '../../units/time.js';
import { UniqueNames } from '../names.js';
import type { Source } from '../source.js';
import type { Contact, ContactPlan, Range, Span } from './contact.js';
import { overlay, type Piece, within } from './overlay.js';

interface Window extends Span {
  capacity: number;
  delay: number;
}

/** Adds one link for each ordered pair of nodes, with the pair's contacts as its windows. */
export function importContacts({ contacts, ranges }: ContactPlan, source: Source): void {
  const odd = { self: 0, empty: 0, past: 0, overlapping: 0, unranged: 0 };
  const usable: Contact[] = [];
  for (const contact of contacts.map(onGrid)) {
    if (contact.from === contact.to) odd.self++;
    else if (contact.end <= contact.start || contact.rate === 0) odd.empty++;
    else if (contact.end <= 0) odd.past++;
    else usable.push({ ...contact, start: Math.max(0, contact.start) });
  }

  const rangesOf = byPair((ranges ?? []).map(onGrid));
  const ids = new UniqueNames();
  for (const [pair, group] of byPair(usable)) {
    const overlapping = countOverlapping(group);
    odd.overlapping += overlapping;
    const known = overlay(rangesOf.get(pair) ?? []);
    if (ranges) odd.unranged += group.filter((contact) => !covers(within(known, contact), contact)).length;
    const delays = fillGaps(known);
    const windows = overlay(group.toSorted((a, b) => b.rate - a.rate)).flatMap((piece) =>
      within(delays, piece).map(({ start, end, delay }) => ({
        start: Math.max(start, piece.start),
        end: Math.min(end, piece.end),
        capacity: piece.of.rate,
        delay: piece.of.delay ?? delay,
      })),
    );
    const { from, to, where } = group[0];
    const values = linkValues(overlapping > 0 ? joinAlike(windows) : windows);
    source.add('links', { id: ids.linkId(from, to, false), from, to, ...values }, where);
  }

  const notes = [
    [odd.self, 'from a node to itself (left out)'],
    [odd.empty, 'empty (left out)'],
    [odd.past, 'over before time 0 (left out)'],
    [odd.overlapping, 'overlapping an earlier one (the higher rate holds)'],
    [odd.unranged, "without a range (given the pair's last known delay, or none)"],
  ].flatMap(([amount, note]) => (amount ? `${amount} ${note}` : []));
  const summary = `of ${count(contacts.length, 'contact')}: ${notes.join(', ')}`;
  if (usable.length === 0) {
    const hint = source.settings.start ? 'Check that the epoch lies before the contacts end' : undefined;
    throw source.fatal(undefined, `the plan has no usable contact${notes.length > 0 ? `; ${summary}` : ''}`, hint);
  }
  if (notes.length > 0) source.warn(undefined, summary);
  source.warn(undefined, 'a flow needs all links of its path up at once: store-and-forward is not planned');
}

/** Puts times on the microsecond grid. An end beyond any mission is no end. */
function onGrid<T extends Span>(span: T): T {
  return { ...span, start: ticks(span.start) / 1e6, end: span.end > MAX_TIME ? Infinity : ticks(span.end) / 1e6 };
}

function byPair<T extends Contact | Range>(items: T[]): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const pair = `${item.from}\n${item.to}`;
    if (!groups.get(pair)?.push(item)) groups.set(pair, [item]);
  }
  return groups;
}

function countOverlapping(contacts: Contact[]): number {
  let overlapping = 0;
  let latest = 0;
  for (const { start, end } of contacts.toSorted((a, b) => a.start - b.start)) {
    if (start < latest) overlapping++;
    latest = Math.max(latest, end);
  }
  return overlapping;
}

function covers(pieces: Span[], { start, end }: Span): boolean {
  return pieces.reduce((reached, piece) => (piece.start <= reached ? piece.end : reached), start) >= end;
}

/** A delay for all time: each range lasts until one with another delay starts, and the first reaches back. */
function fillGaps(ranges: Piece<Range>[]): (Span & { delay: number })[] {
  const delays = [{ start: -Infinity, end: Infinity, delay: ranges[0]?.of.delay ?? 0 }];
  for (const { start, of } of ranges) {
    const last = delays[delays.length - 1];
    if (of.delay === last.delay) continue;
    last.end = start;
    delays.push({ start, end: Infinity, delay: of.delay });
  }
  return delays;
}

function joinAlike(windows: Window[]): Window[] {
  const joined: Window[] = [];
  for (const window of windows) {
    const last = joined.at(-1);
    if (last?.end === window.start && last.capacity === window.capacity && last.delay === window.delay)
      last.end = window.end;
    else joined.push(window);
  }
  return joined;
}

/** The first window's values go on the link, and the others state only where they differ. */
function linkValues(windows: Window[]): object {
  const { capacity, delay } = windows[0];
  const available = windows.map((window) => {
    const { start, end } = window;
    if (window.capacity === capacity && window.delay === delay) return [start, end];
    const own = (field: 'capacity' | 'delay') =>
      window[field] === windows[0][field] ? undefined : stated(window, field);
    return { start, end, capacity: own('capacity'), delay: own('delay') };
  });
  return {
    capacity: stated(windows[0], 'capacity'),
    delay: delay ? stated(windows[0], 'delay') : undefined,
    available,
  };
}

/** With its unit, which a contact plan leaves in no doubt, so that a light time of minutes draws no warning. */
function stated(window: Window, field: 'capacity' | 'delay'): string {
  return `${window[field]} ${field === 'delay' ? 's' : 'bps'}`;
}
