import { broken } from './oracle.js';

/** A small STNU over events 0..n-1, none before event 0, built around a schedule so that it is often controllable. */
export function uncertainNetwork(next, n, { span = 8, width = 3, slack = 5 } = {}) {
  const below = (limit) => Math.floor(next() * limit);
  const time = [0, ...Array.from({ length: n - 1 }, () => below(span))].sort((a, b) => a - b);
  const constraints = [];
  for (let to = 1; to < n; to++) {
    constraints.push({ from: 0, to, min: 0, max: span + slack });
    if (next() > 0.4) continue;
    const from = below(to);
    const gap = time[to] - time[from];
    constraints.push({ from, to, min: Math.max(0, gap - below(width)), max: gap + below(width), contingent: true });
  }
  for (let count = 1 + below(n); count > 0; count--) {
    const from = below(n);
    const to = (from + 1 + below(n - 1)) % n;
    const gap = time[to] - time[from];
    constraints.push({ from, to, min: next() < 0.2 ? -Infinity : gap - below(slack), max: gap + below(slack) });
  }
  return constraints;
}

/**
 * Dynamic controllability as a game on whole times. Within each instant the world may end durations before and after
 * every move of ours. `wins(time, now)` says whether we can still win once the world has had its turn.
 */
export function game(n, constraints) {
  const durations = constraints.filter(({ contingent }) => contingent);
  const ours = [...Array(n).keys()].filter((event) => !durations.some(({ to }) => to === event));
  const memo = new Map();
  const lost = (time, now) =>
    constraints.some(({ from, to, min, max }) => {
      const [a, b] = [time[from], time[to]];
      if (a === null) return b !== null && b - now < min;
      return b === null ? now - a > max : b - a < min || b - a > max;
    });
  const open = (time) => durations.filter(({ from, to }) => time[from] !== null && time[to] === null);

  // `declined` holds the durations that the world has let run past this instant.
  function wins(time, now, declined = []) {
    if (lost(time, now)) return false;
    if (!time.includes(null)) return true;
    const key = `${time}|${now}|${declined}`;
    if (!memo.has(key)) memo.set(key, play(time, now, declined));
    return memo.get(key);
  }
  function play(time, now, declined) {
    const link = open(time).find(({ from, to, min }) => now >= time[from] + min && !declined.includes(to));
    if (link) {
      const forced = now === time[link.from] + link.max;
      return wins(time.with(link.to, now), now, declined) && (forced || wins(time, now, [...declined, link.to]));
    }
    return (
      ours.some((event) => time[event] === null && wins(time.with(event, now), now, declined)) || wins(time, now + 1)
    );
  }
  return { wins, ours, controllable: wins([0, ...Array(n - 1).fill(null)], 0) };
}

/** Every way to put each contingent duration at one of its bounds. */
const extremes = (constraints) =>
  constraints
    .filter(({ contingent }) => contingent)
    .reduce(
      (all, link) => all.flatMap((rest) => [link.min, link.max].map((took) => [...rest, { ...link, took }])),
      [[]],
    );

/** Whether a schedule of the other events survives all extreme durations. Contingent links must come in order. */
export const survives = (constraints, schedule) =>
  extremes(constraints).every((outcome) => {
    const time = new Map(schedule);
    for (const { from, to, took } of outcome) time.set(to, time.get(from) + took);
    return broken(constraints, time).length === 0;
  });
