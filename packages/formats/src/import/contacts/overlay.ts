import type { Span } from './contact.js';

export interface Piece<T> extends Span {
  of: T;
}

/** Cuts spans into pieces that do not overlap, in order of time. Where several overlap, the first in the list shows. */
export function overlay<T extends Span>(spans: T[]): Piece<T>[] {
  const times = [...new Set(spans.flatMap(({ start, end }) => [start, end]))].sort((a, b) => a - b);
  const slotAt = new Map(times.map((time, slot) => [time, slot]));
  const owners = new Array<T | undefined>(times.length);
  // Points towards the first free slot at or after each one, so that no slot is visited twice.
  const skip = times.map((_, slot) => slot);
  const firstFree = (from: number): number => {
    let slot = from;
    while (skip[slot] !== slot) slot = skip[slot] = skip[skip[slot]];
    return slot;
  };
  for (const span of spans) {
    for (let slot = firstFree(slotAt.get(span.start) ?? 0); times[slot] < span.end; slot = firstFree(slot)) {
      owners[slot] = span;
      skip[slot] = slot + 1;
    }
  }
  const pieces: Piece<T>[] = [];
  owners.forEach((owner, slot) => {
    if (!owner) return;
    if (owners[slot - 1] === owner) pieces[pieces.length - 1].end = times[slot + 1];
    else pieces.push({ start: times[slot], end: times[slot + 1], of: owner });
  });
  return pieces;
}

/** The pieces that share time with `span`. They must be in order, without overlap. */
export function within<T extends Span>(pieces: T[], span: Span): T[] {
  let low = 0;
  for (let high = pieces.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (pieces[middle].end <= span.start) low = middle + 1;
    else high = middle;
  }
  let last = low;
  while (last < pieces.length && pieces[last].start < span.end) last++;
  return pieces.slice(low, last);
}
