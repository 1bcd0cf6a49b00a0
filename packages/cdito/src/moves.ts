import type { Move } from './types.js';

/** The fewest moves from one order to another. The events of a longest common subsequence stay where they are. */
export function movesBetween<Event>(from: readonly Event[], to: readonly Event[]): Move<Event>[] {
  let first = 0;
  let end = from.length;
  while (first < end && from[first] === to[first]) first++;
  while (first < end && from[end - 1] === to[end - 1]) end--;
  const target = to.slice(first, end);
  const rank = new Map(target.map((event, index) => [event, index]));
  const current = from.slice(first, end).map((event) => rank.get(event) as number);
  const staying = longestIncreasing(current);

  const moves: Move<Event>[] = [];
  // From the right, so that each event can be put just before its successor, which is already settled.
  for (let index = target.length - 1; index >= 0; index--) {
    if (staying.has(index)) continue;
    const source = current.indexOf(index);
    current.splice(source, 1);
    const place = index + 1 < target.length ? current.indexOf(index + 1) : current.length;
    current.splice(place, 0, index);
    moves.push({ event: target[index], from: first + source, to: first + place });
  }
  return moves;
}

/** Of a permutation of 0 to n − 1. */
function longestIncreasing(values: readonly number[]): Set<number> {
  const tails: number[] = [];
  const previous: number[] = new Array(values.length);
  for (const value of values) {
    let low = 0;
    for (let high = tails.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (tails[middle] < value) low = middle + 1;
      else high = middle;
    }
    tails[low] = value;
    previous[value] = low > 0 ? tails[low - 1] : -1;
  }
  const members = new Set<number>();
  for (let value = tails.at(-1) ?? -1; value >= 0; value = previous[value]) members.add(value);
  return members;
}
