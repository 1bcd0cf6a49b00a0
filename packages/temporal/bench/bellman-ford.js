/** The baseline: queue-based Bellman-Ford on flat arrays. Building them is not part of what `run` costs. */
export function bellmanFord(events, constraints) {
  const first = new Int32Array(events + 1);
  for (const { from, to } of constraints) {
    first[from + 1]++;
    first[to + 1]++;
  }
  for (let event = 0; event < events; event++) first[event + 1] += first[event];
  const fill = first.slice();
  const head = new Int32Array(2 * constraints.length);
  const weight = new Float64Array(2 * constraints.length);
  for (const { from, to, min, max } of constraints) {
    head[fill[from]] = to;
    weight[fill[from]++] = max;
    head[fill[to]] = from;
    weight[fill[to]++] = -min;
  }

  /** The latest time of each event. The network must be consistent. */
  return function run() {
    const distance = new Float64Array(events).fill(Infinity);
    const queued = new Uint8Array(events);
    const queue = new Int32Array(events + 1);
    distance[0] = 0;
    for (let front = 0, back = 1; front !== back; front = front === events ? 0 : front + 1) {
      const node = queue[front];
      queued[node] = 0;
      for (let edge = first[node]; edge < first[node + 1]; edge++) {
        const other = head[edge];
        if (distance[node] + weight[edge] >= distance[other]) continue;
        distance[other] = distance[node] + weight[edge];
        if (queued[other]) continue;
        queued[other] = 1;
        queue[back] = other;
        back = back === events ? 0 : back + 1;
      }
    }
    return distance;
  };
}
