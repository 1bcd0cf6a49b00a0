import { gcd } from '../learning/grid.js';
import type { Interval } from '../model/problem.js';
import type { Bottleneck, Piece, Way } from './bottleneck.js';

const MOST_DEAD_ENDS = 500_000;
/** This share of the slack is given out only as time goes on, since the last pieces need it most. */
const RESERVE = 0.9;

/** Where a piece lies, in the problem's own time. */
export interface Fitting<State> extends Interval {
  readonly way: Way<State>;
}

/**
 * A depth-first search that fills the lanes from one end of the span to the other. Whatever it leaves free at one
 * time is lost for good, so with little slack a wrong step shows at once.
 */
export class Sweep<State> {
  readonly fittings: Fitting<State>[] = [];
  /** By piece, in the sweep's direction of time. */
  private readonly earliest: Float64Array;
  private readonly latest: Float64Array;
  /** By piece, in the same direction; -1 while it is not placed. */
  private readonly ends: Float64Array;
  /** By resource, at the time that the sweep has reached. Nothing starts later, so what fits now fits to its end. */
  private readonly free: Float64Array;
  /** No two times that the sweep visits are closer. */
  private readonly unit: number;
  /** Fingerprints of situations that led nowhere. A false match only loses a chance. */
  private readonly deadEnds = new Set<number>();
  /** By lane: the ways onto it, in the order in which they are tried. */
  private lanes: Way<State>[][] = [];
  private stepsLeft = 0;

  constructor(
    private readonly bottleneck: Bottleneck<State>,
    private readonly backwards: boolean,
    private readonly allows: (fitting: Fitting<State>, others: readonly Fitting<State>[]) => boolean,
  ) {
    const { pieces, span, capacities } = bottleneck;
    const mirror = (start: number, { duration }: Piece): number => span.end - span.start - start - duration;
    this.earliest = Float64Array.from(pieces, (piece) => (backwards ? mirror(piece.latest, piece) : piece.earliest));
    this.latest = Float64Array.from(pieces, (piece) => (backwards ? mirror(piece.earliest, piece) : piece.latest));
    this.ends = new Float64Array(pieces.length).fill(-1);
    this.free = Float64Array.from(capacities);
    this.unit = pieces.reduce((unit, { duration }, i) => gcd(gcd(unit, duration), this.earliest[i]), 0);
  }

  /** Tries the most urgent pieces first, give or take some noise. Returns the steps taken, or true with `fittings` full. */
  attempt(steps: number, random: () => number): number | true {
    const { lanes, ways, span, slack } = this.bottleneck;
    const urgency = this.latest.map((latest) => latest + (random() * (span.end - span.start)) / 3);
    const sorted = ways.toSorted((a, b) => urgency[a.piece] - urgency[b.piece]);
    this.lanes = lanes.map((_, lane) => sorted.filter((way) => way.lane === lane));
    if (this.deadEnds.size > MOST_DEAD_ENDS) this.deadEnds.clear();
    this.stepsLeft = steps;
    return this.fill(0, 0, 0, slack) || steps - this.stepsLeft;
  }

  /** Starts more pieces at `time`: on this lane those from its way `first` on, then on the later lanes. */
  private fill(time: number, lane: number, first: number, slack: number): boolean {
    const { bottleneck, free, ends, fittings } = this;
    if (fittings.length === ends.length) return true;
    if (lane === this.lanes.length) return this.advance(time, slack);
    const ways = this.lanes[lane];
    const room = free[bottleneck.lanes[lane]];
    for (let i = first; i < ways.length && this.stepsLeft > 0; i++) {
      const way = ways[i];
      if (ends[way.piece] >= 0 || this.earliest[way.piece] > time) continue;
      const { amount, duration } = bottleneck.pieces[way.piece];
      const fitting = amount <= room && this.fitting(way, time, duration);
      if (!fitting) continue;
      this.stepsLeft--;
      fittings.push(fitting);
      ends[way.piece] = time + duration;
      this.change(way, -1);
      if (this.fill(time, lane, i + 1, slack)) return true;
      this.change(way, 1);
      ends[way.piece] = -1;
      fittings.pop();
    }
    return this.stepsLeft > 0 && room * this.unit <= slack && this.fill(time, lane + 1, 0, slack);
  }

  /** Moves on to the next time at which a piece ends or may start. */
  private advance(time: number, slack: number): boolean {
    const { bottleneck, ends, earliest, fittings } = this;
    let next = Infinity;
    let due = Infinity;
    for (let piece = 0; piece < ends.length; piece++) {
      const event = ends[piece] >= 0 ? ends[piece] : earliest[piece];
      if (event > time && event < next) next = event;
      if (ends[piece] < 0 && this.latest[piece] < due) due = this.latest[piece];
    }
    let left = slack;
    for (const lane of bottleneck.lanes) left -= this.free[lane] * (next - time);
    this.stepsLeft--;
    const reserve = RESERVE * bottleneck.slack * (1 - next / (bottleneck.span.end - bottleneck.span.start));
    if (next > due || left < reserve) return false;
    const fingerprint = this.fingerprint(next);
    if (this.deadEnds.has(fingerprint)) return false;

    for (const { way } of fittings) if (ends[way.piece] === next) this.change(way, 1);
    if (this.fill(next, 0, 0, left)) return true;
    for (const { way } of fittings) if (ends[way.piece] === next) this.change(way, -1);
    if (this.stepsLeft > 0) this.deadEnds.add(fingerprint);
    return false;
  }

  private fitting(way: Way<State>, time: number, duration: number): Fitting<State> | undefined {
    const { span } = this.bottleneck;
    for (const { resource, amount } of way.option.uses) if (this.free[resource] < amount) return undefined;
    const start = this.backwards ? span.end - time - duration : span.start + time;
    const end = start + duration;
    if (!way.option.windows.some((window) => window.start <= start && end <= window.end)) return undefined;
    const fitting = { way, start, end };
    return this.allows(fitting, this.fittings) ? fitting : undefined;
  }

  private change({ option }: Way<State>, sign: number): void {
    for (const { resource, amount } of option.uses) this.free[resource] += sign * amount;
  }

  /** Of the pieces that are placed, and of when each lane gets how much back. */
  private fingerprint(time: number): number {
    let hash = scramble(time / this.unit);
    for (const { way } of this.fittings) {
      const end = this.ends[way.piece];
      hash += scramble(-1 - way.piece);
      if (end <= time) continue;
      const share =
        this.bottleneck.pieces[way.piece].amount / this.bottleneck.capacities[this.bottleneck.lanes[way.lane]];
      hash += Math.round(share * scramble((end / this.unit) * this.lanes.length + way.lane));
    }
    return hash % 2 ** 30;
  }
}

function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16) ^ 0x9e3779b9, 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return (bits ^ (bits >>> 15)) >>> 0;
}
