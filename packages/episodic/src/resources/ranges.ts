// Sets of times as sorted, disjoint, closed ranges: first, last, first, last, ... Many sets share one array, each
// named by the indices [from, to) that it fills, so that a search allocates nothing.

/** Writes the common part of two sets from index `at`, which lies after both, and returns the index after it. */
export function intersectRanges(
  ranges: number[],
  aFrom: number,
  aTo: number,
  bFrom: number,
  bTo: number,
  at: number,
): number {
  let next = at;
  for (let a = aFrom, b = bFrom; a < aTo && b < bTo; ) {
    const first = Math.max(ranges[a], ranges[b]);
    let last = ranges[a + 1];
    if (last < ranges[b + 1]) a += 2;
    else {
      last = ranges[b + 1];
      b += 2;
    }
    if (first > last) continue;
    ranges[next++] = first;
    ranges[next++] = last;
  }
  return next;
}

/** The member of a non-empty set that is nearest to `aim`; the earlier of two. */
export function nearestInRanges(ranges: readonly number[], from: number, to: number, aim: number): number {
  let i = from;
  while (i < to && ranges[i + 1] < aim) i += 2;
  if (i === to) return ranges[i - 1];
  if (ranges[i] <= aim) return aim;
  return i > from && aim - ranges[i - 1] <= ranges[i] - aim ? ranges[i - 1] : ranges[i];
}

/** Writes the first set without the second from index `at`, which lies after both, and returns the index after it. */
export function subtractRanges(
  ranges: number[],
  aFrom: number,
  aTo: number,
  bFrom: number,
  bTo: number,
  at: number,
): number {
  let next = at;
  for (let a = aFrom, b = bFrom; a < aTo; a += 2) {
    let first = ranges[a];
    const last = ranges[a + 1];
    while (b < bTo && ranges[b + 1] < first) b += 2;
    for (let cut = b; cut < bTo && ranges[cut] <= last; cut += 2) {
      if (first < ranges[cut]) {
        ranges[next++] = first;
        ranges[next++] = ranges[cut] - 1;
      }
      first = ranges[cut + 1] + 1;
    }
    if (first > last || first === Infinity) continue;
    ranges[next++] = first;
    ranges[next++] = last;
  }
  return next;
}
