import { nameOf } from '../conflict.js';
import { Grid } from '../stn/grid.js';
import type { Constraint, Reason } from '../types.js';

/** A constraint between nodes, with its bounds in ticks. */
export interface Link<Event, Label> {
  readonly from: number;
  readonly to: number;
  readonly min: number;
  readonly max: number;
  /** Contingent, and wide enough to leave the world a choice. */
  readonly uncertain: boolean;
  readonly constraint: Constraint<Event, Label>;
}

/** An STNU at one moment, over dense indices. Node 0 is the origin. */
export interface Snapshot<Event, Label> {
  readonly events: readonly Event[];
  readonly nodes: ReadonlyMap<Event, number>;
  /** The most by which one bound forces two events apart, in the user's unit. */
  readonly widest: number;
  readonly grid: Grid;
  /** Every constraint, contingent or not. */
  readonly links: readonly Link<Event, Label>[];
  /** The contingent links, by the node that they end. They form a forest. */
  readonly contingent: ReadonlyMap<number, Link<Event, Label>>;
}

export function snapshotOf<Event, Label>(
  events: readonly Event[],
  constraints: readonly Constraint<Event, Label>[],
): Snapshot<Event, Label> {
  const nodes = new Map(events.map((event, node) => [event, node]));
  let widest = 0;
  for (const { min, max, contingent } of constraints) widest = Math.max(widest, min, contingent ? max : -max);
  const grid = gridFor(constraints, widest);
  const links = constraints.map((constraint) => {
    // Rounding never makes a network harder: it narrows what the world may do, and widens what is required.
    const uncertain = constraint.contingent && grid.ceil(constraint.min) < grid.floor(constraint.max);
    return {
      from: nodes.get(constraint.from) as number,
      to: nodes.get(constraint.to) as number,
      min: uncertain ? grid.ceil(constraint.min) : grid.floor(constraint.min),
      max: uncertain ? grid.floor(constraint.max) : grid.ceil(constraint.max),
      uncertain,
      constraint,
    };
  });
  return { events, nodes, widest, grid, links, contingent: contingentForest(links) };
}

export function reasonOf<Event, Label>(link: Link<Event, Label>, bound: 'min' | 'max'): Reason<Event, Label> {
  return { constraint: link.constraint, bound };
}

/** The grid that holds every bound or, failing that, the finest on which `widest` is safe. */
function gridFor(constraints: readonly Constraint<unknown>[], widest: number): Grid {
  let finest = new Grid(Grid.MAX_DECIMALS);
  while (finest.ceil(widest) > finest.limit) finest = finest.coarser();
  return constraints.reduce(
    (grid, { min, max }) => grid.refinedFor(min, finest.decimals).refinedFor(max, finest.decimals),
    new Grid(0),
  );
}

function contingentForest<Event, Label>(links: readonly Link<Event, Label>[]): Map<number, Link<Event, Label>> {
  const forest = new Map<number, Link<Event, Label>>();
  for (const link of links) {
    if (!link.constraint.contingent) continue;
    const name = nameOf(link.constraint.to);
    if (link.to === 0) throw new RangeError(`the origin ${name} cannot end a contingent duration`);
    if (forest.has(link.to)) throw new RangeError(`${name} ends two contingent durations`);
    forest.set(link.to, link);
  }
  const walkOf = new Map<number, number>();
  for (const start of forest.keys()) {
    let link = forest.get(start);
    for (; link && !walkOf.has(link.to); link = forest.get(link.from)) walkOf.set(link.to, start);
    if (link && walkOf.get(link.to) === start) {
      throw new RangeError(`contingent durations form a cycle through ${nameOf(link.constraint.to)}`);
    }
  }
  return forest;
}
