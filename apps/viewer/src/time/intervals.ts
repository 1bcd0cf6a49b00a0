/** Packs intervals into as few lanes as they allow. Each lane is in order of time. */
export function packLanes<Item extends { start: number; end: number }>(items: readonly Item[]): Item[][] {
  const lanes: Item[][] = [];
  for (const item of items.toSorted((a, b) => a.start - b.start)) {
    const lane = lanes.find((items) => items[items.length - 1].end <= item.start);
    if (lane) lane.push(item);
    else lanes.push([item]);
  }
  return lanes;
}

/** The position of the last of the sorted times that is not after `time`, or -1. */
export function stepAt(times: ArrayLike<number>, time: number): number {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times[middle] <= time) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
