// The meaning of a mission, by trying everything second by second. Only for the missions of `randomMission`.

function directed({ links }) {
  return links.flatMap((link) => {
    const forward = { ...link, id: link.id ?? `${link.from}-${link.to}` };
    return link.duplex
      ? [forward, { ...link, id: `${link.to}-${link.from}`, from: link.to, to: link.from }]
      : [forward];
  });
}

function valuesAt(link, time) {
  return (link.available ?? [[0, null]])
    .map((window) => ({ ...link, ...(Array.isArray(window) ? { start: window[0], end: window[1] } : window) }))
    .find(({ start, end }) => start <= time && time < (end ?? Infinity));
}

function pathsOf(links, from, to, seen = [from]) {
  if (from === to) return [[]];
  return links
    .filter((link) => link.from === from && !seen.includes(link.to))
    .flatMap((link) => pathsOf(links, link.to, to, [...seen, link.to]).map((rest) => [link, ...rest]));
}

/** The missions offer (3, 1) only. */
const residual = (p) => p ** 4 + 3 * (1 - p) * p ** 3 + 3 * (1 - p) ** 2 * p ** 2;

function serves(flow, fec, path, time) {
  const values = path.map((link) => valuesAt(link, time));
  if (values.includes(undefined) || path.length > (flow.maxHops ?? Infinity)) return false;
  const loss = values.reduce((sum, { loss }) => sum + (fec ? residual(loss) : loss), 0);
  const delay = values.reduce((sum, { delay }) => sum + delay, 0);
  return loss <= (flow.maxLoss ?? Infinity) + 1e-12 && delay <= (flow.maxDelay ?? Infinity) + 1e-9;
}

/** Every way for one flow to run alone: its times, its utility, and the load on each link in each second. */
function waysOf(mission, flow) {
  const paths = pathsOf(directed(mission), flow.from, flow.to);
  const [shortest, longest] = [flow.duration, flow.duration].flat();
  const ways = [];
  for (const fec of [undefined, ...(flow.fec ?? [])]) {
    for (let start = flow.release ?? 0; start < mission.horizon; start++) {
      let routes = [[]];
      for (let end = start + 1; end <= Math.min(start + longest, flow.deadline ?? mission.horizon); end++) {
        const usable = paths.filter((path) => serves(flow, fec, path, end - 1));
        routes = routes.flatMap((route) =>
          usable.filter((path) => !flow.pinned || path === (route[0] ?? path)).map((path) => [...route, path]),
        );
        for (const route of end - start >= shortest ? routes : []) {
          const hops = Math.max(...route.map((path) => path.length));
          const utility = (fec?.utility ?? flow.utility ?? 1) - (mission.hopPenalty ?? 0) * hops;
          const uses = route.flatMap((path, i) =>
            path.map((link) => ({ key: `${link.id}@${start + i}`, capacity: valuesAt(link, start + i).capacity })),
          );
          ways.push({ start, end, utility, uses, load: flow.rate * (fec ? 4 / 3 : 1) });
        }
      }
    }
  }
  return ways.sort((a, b) => b.utility - a.utility);
}

/** The best objective, or undefined if there is no plan. */
export function bruteForce(mission) {
  const { flows, constraints = [] } = mission;
  const ways = flows.map((flow) => waysOf(mission, flow));
  const makespan = mission.objective === 'makespan';
  const loads = new Map();
  const times = { origin: 0 };
  const missed = ({ from, to, min = 0, max = Infinity }) =>
    times[to] - times[from] < min || times[to] - times[from] > max;
  let best = -Infinity;
  const visit = (i, value) => {
    const hope = makespan ? 0 : ways.slice(i).reduce((sum, list) => sum + Math.max(0, list[0]?.utility ?? 0), 0);
    if (value + hope <= best || constraints.some(missed)) return;
    if (i === flows.length) {
      best = value;
      return;
    }
    const { id, optional } = flows[i];
    for (const { start, end, utility, uses, load } of ways[i]) {
      if (uses.some(({ key, capacity }) => (loads.get(key) ?? 0) + load > capacity + 1e-6)) continue;
      for (const { key } of uses) loads.set(key, (loads.get(key) ?? 0) + load);
      Object.assign(times, { [`${id}.start`]: start, [`${id}.end`]: end });
      visit(i + 1, makespan ? Math.min(value, -end) : value + utility);
      for (const { key } of uses) loads.set(key, loads.get(key) - load);
    }
    Object.assign(times, { [`${id}.start`]: NaN, [`${id}.end`]: NaN });
    if (optional) visit(i + 1, value);
  };
  visit(0, 0);
  return best === -Infinity ? undefined : makespan ? 0 - best : best;
}

/** The mission with only these flows, all required. */
export function only(mission, ids) {
  return {
    ...mission,
    flows: mission.flows.filter(({ id }) => ids.includes(id)).map((flow) => ({ ...flow, optional: false })),
    constraints: mission.constraints.filter(({ from, to }) =>
      [from, to].every((event) => event === 'origin' || ids.includes(event.split('.')[0])),
    ),
  };
}
