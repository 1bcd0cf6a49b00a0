import { listOptions, type Option } from '../learning/options.js';
import { CAPACITY_TOLERANCE, type Cut } from '../model/domain.js';
import type { Interval, Problem } from '../model/problem.js';
import type { Work } from '../model/work.js';
import type { TimeBounds } from '../presolve/time-bounds.js';

const MOST_PIECES = 100;
const MOST_CUTS = 40;
/** With more than this share of a cut's volume to spare, other engines do better. */
const MOST_SLACK = 0.03;

/** An episode of a fixed length, with times counted from the start of the bottleneck's span. */
export interface Piece {
  readonly episode: number;
  readonly amount: number;
  readonly duration: number;
  readonly earliest: number;
  readonly latest: number;
}

/** A piece on one lane. */
export interface Way<State = unknown> {
  readonly piece: number;
  readonly lane: number;
  readonly option: Option<State>;
}

/** A cut that every required episode crosses, and that they fill, or nearly. Its resources are the lanes. */
export interface Bottleneck<State = unknown> {
  readonly span: Interval;
  readonly lanes: readonly number[];
  /** By resource: the least capacity within the span. */
  readonly capacities: readonly number[];
  readonly pieces: readonly Piece[];
  readonly ways: readonly Way<State>[];
  /** The volume that may stay unused. */
  readonly slack: number;
}

export function* findBottleneck<State>(
  problem: Problem<State>,
  bounds: TimeBounds,
): Work<Bottleneck<State> | undefined> {
  const { episodes, domain } = problem;
  const required = [...episodes.keys()].filter((e) => !episodes[e].optional);
  if (!domain.resources?.cuts || required.length === 0 || required.length > MOST_PIECES) return undefined;
  const span = {
    start: Math.min(...required.map((e) => bounds.earliest[episodes[e].start])),
    end: Math.max(...required.map((e) => bounds.latest[episodes[e].end])),
  };
  if (span.end === Infinity || required.some((e) => bounds.minDuration[e] === 0)) return undefined;
  const capacities = domain.resources.capacities.map((steps) =>
    steps.reduce((least, { time, capacity }, i) => {
      const applies = time < span.end && (steps[i + 1]?.time ?? Infinity) > span.start;
      return applies ? Math.min(least, capacity * (1 + CAPACITY_TOLERANCE / 4)) : least;
    }, Infinity),
  );
  const piecesOn = ({ demands }: Cut): Piece[] =>
    demands
      .filter(({ episode }) => !episodes[episode].optional)
      .map(({ episode, amount }) => {
        const { start, end } = episodes[episode];
        const duration = bounds.minDuration[episode];
        const earliest = Math.max(bounds.earliest[start], bounds.earliest[end] - duration) - span.start;
        const latest = Math.min(bounds.latest[start], bounds.latest[end] - duration) - span.start;
        return { episode, amount, duration, earliest, latest };
      });

  let cuts = 0;
  for (const cut of domain.resources.cuts()) {
    if (++cuts > MOST_CUTS) break;
    yield 10 + cut.demands.length;
    const lanes = cut.resources.filter((resource) => capacities[resource] > 0);
    const pieces = piecesOn(cut);
    const volume = lanes.reduce((sum, lane) => sum + capacities[lane], 0) * (span.end - span.start);
    const slack = pieces.reduce((left, { amount, duration }) => left - amount * duration, volume);
    if (pieces.length < required.length || slack < 0 || slack > MOST_SLACK * volume) continue;
    const options = yield* listOptions(problem);
    if (required.some((e) => !options[e])) return undefined;
    const ways = pieces.flatMap(({ episode, amount }, piece) =>
      (options[episode] ?? []).flatMap((option): Way<State>[] => {
        const [use, ...others] = option.uses.filter(({ resource }) => lanes.includes(resource));
        return use?.amount === amount && others.length === 0
          ? [{ piece, lane: lanes.indexOf(use.resource), option }]
          : [];
      }),
    );
    return { span, lanes, capacities, pieces, ways, slack };
  }
  return undefined;
}
