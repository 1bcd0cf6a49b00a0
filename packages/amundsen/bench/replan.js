// Prints the table of docs/execution.md. With mission files as arguments, it measures those instead.
import { ok } from 'node:assert';
import { readFileSync } from 'node:fs';
import { check, plan, readMission, replan } from '../dist/index.js';

const HOUR = 3600;
const OUTAGES = 5;

/** Reservations of up to an hour on a grid of 6 × 6 nodes, 40 of them an hour. */
function gridMission(count) {
  let state = 1;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const links = Array.from({ length: 36 }, (_, node) =>
    [...(node % 6 < 5 ? [node + 1] : []), ...(node < 30 ? [node + 6] : [])].map((next) => ({
      from: `n${node}`,
      to: `n${next}`,
      capacity: 10e9,
      duplex: true,
    })),
  ).flat();
  const flows = Array.from({ length: count }, (_, index) => {
    const from = below(36);
    const [release, duration] = [90 * index, 600 * (1 + below(6))];
    const ends = { from: `n${from}`, to: `n${(from + 1 + below(35)) % 36}` };
    return {
      id: `f${index}`,
      ...ends,
      rate: 1e9 * (1 + below(8)),
      duration,
      release,
      deadline: release + duration + HOUR / 2,
      pinned: true,
    };
  });
  return { name: 'grid', links, flows };
}

/** The mission without the link that carries the most between two times, and the flows that this breaks. */
function withOutage(mission, { flows }, start, end) {
  const volumes = new Map();
  const overlap = (segment) => Math.max(0, Math.min(end, segment.end) - Math.max(start, segment.start));
  const idsOf = ({ id, from, to, duplex }) => [
    id ?? `${from}-${to}`,
    ...(duplex ? [id ? `${id}:reverse` : `${to}-${from}`] : []),
  ];
  for (const segment of flows.flatMap(({ segments }) => segments)) {
    for (const id of segment.links) volumes.set(id, (volumes.get(id) ?? 0) + segment.rate * overlap(segment));
  }
  const volumeOf = (link) => idsOf(link).reduce((sum, id) => sum + (volumes.get(id) ?? 0), 0);
  const busiest = mission.links.filter((link) => !link.available).reduce((a, b) => (volumeOf(b) > volumeOf(a) ? b : a));
  const links = mission.links.map((link) =>
    link === busiest
      ? {
          ...link,
          available: [
            [0, start],
            [end, null],
          ],
        }
      : link,
  );
  const isBroken = (segment) => overlap(segment) > 0 && segment.links.some((id) => idsOf(busiest).includes(id));
  return { changed: { ...mission, links }, broken: flows.filter(({ segments }) => segments.some(isBroken)).length };
}

async function measure(given) {
  const mission = { ...given, flows: given.flows.map((flow) => ({ ...flow, optional: true })) };
  const old = await plan(mission, { timeLimit: 10 });
  const total = { broken: 0, changed: 0, lost: 0, milliseconds: 0 };
  const last = Math.max(...old.flows.map(({ end }) => end));
  for (let outage = 0; outage < OUTAGES; outage++) {
    const now = Math.round((outage * last) / (2 * OUTAGES));
    const { changed, broken } = withOutage(mission, old, now + 2 * HOUR, now + 3 * HOUR);
    const before = process.cpuUsage();
    const next = await replan(changed, old, { now });
    const { user, system } = process.cpuUsage(before);
    ok(check(changed, next).valid);
    total.broken += broken;
    total.changed += next.changes.length;
    total.lost += next.dropped.length - old.dropped.length;
    total.milliseconds += (user + system) / 1000;
  }
  const [broken, changed, lost, milliseconds] = Object.values(total).map((sum) =>
    Number((sum / OUTAGES).toPrecision(2)),
  );
  return `| ${mission.flows.length.toLocaleString('en')} | ${broken} | ${changed} | ${lost} | ${milliseconds} ms |`;
}

const files = process.argv.slice(2);
const missions =
  files.length > 0 ? files.map((file) => readMission(readFileSync(file), { file })) : [500, 5000].map(gridMission);
console.log('| Flows | Broken by the outage | Changed | More dropped | CPU time |\n| --- | --- | --- | --- | --- |');
for (const mission of missions) console.log(await measure(mission));
