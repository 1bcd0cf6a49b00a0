/**
 * Dynamic controllability in cubic time (Morris, 2014). From each node with negative edges into it, Dijkstra's
 * algorithm runs backwards over the other edges until the distance is no longer negative, and leaves an edge there.
 * Coming back to a search that is still open closes a semi-reducible negative cycle.
 */
import { conflictOf } from '../conflict.js';
import { Heap } from '../graph/heap.js';
import type { Conflict } from '../types.js';
import { BestPaths } from './best-paths.js';
import { type Derivation, reasonsOf } from './derivation.js';
import { type InEdge, LabelledGraph } from './labelled-graph.js';
import type { Snapshot } from './snapshot.js';

/** time(to) − time(from) ≤ max, in ticks: what it takes to be ready for a duration that ends early. */
export interface Precaution<Event, Label> {
  readonly from: number;
  readonly to: number;
  readonly max: number;
  /** If set, this is a *wait*: it lapses once that contingent node is observed. */
  readonly until: number | undefined;
  readonly why: Derivation<Event, Label>;
}

export type Propagation<Event, Label> =
  | { readonly conflict: Conflict<Event, Label> }
  | { readonly conflict: null; readonly precautions: readonly Precaution<Event, Label>[] };

/** A path to the source of a search, in the shape of the one edge that it reduces to. */
type Path<Event, Label> = InEdge<Event, Label>;

interface Search<Event, Label> {
  readonly source: number;
  readonly steps: Iterator<Path<Event, Label>>;
  /** From the node on whose own search this one waits. */
  waitsAt?: Path<Event, Label>;
}

const OPEN = 1;
const DONE = 2;

export function backPropagate<Event, Label>(snapshot: Snapshot<Event, Label>): Propagation<Event, Label> {
  const graph = new LabelledGraph(snapshot);
  const precautions: Precaution<Event, Label>[] = [];
  const state = Uint8Array.from(graph.negative, (edges) => (edges.length === 0 ? DONE : 0));
  const paths = new BestPaths<Path<Event, Label>>(state.length);
  // Searches nest as deep as the longest chain of events, which is too deep for the call stack.
  const stack: Search<Event, Label>[] = [];
  const open = (source: number): void => {
    state[source] = OPEN;
    stack.push({ source, steps: searchBackwards(graph, source, paths, state, precautions) });
  };

  for (let root = 0; root < state.length; root++) {
    if (state[root] !== DONE) open(root);
    while (stack.length > 0) {
      const search = stack[stack.length - 1];
      const step = search.steps.next();
      if (step.done) {
        state[search.source] = DONE;
        stack.pop();
        continue;
      }
      search.waitsAt = step.value;
      if (state[step.value.from] === OPEN) return { conflict: cycleOf(stack, step.value.from, snapshot) };
      open(step.value.from);
    }
  }
  return { conflict: null, precautions };
}

/** Yields each path from a node whose own search must end before this one can go on. */
function* searchBackwards<Event, Label>(
  graph: LabelledGraph<Event, Label>,
  source: number,
  paths: BestPaths<Path<Event, Label>>,
  state: Uint8Array,
  precautions: Precaution<Event, Label>[],
): Generator<Path<Event, Label>> {
  const heap = new Heap();
  const extend = ({ from, weight, lowerCase, why }: InEdge<Event, Label>, rest: Path<Event, Label>): void => {
    paths.set(source, { from, weight: weight + rest.weight, lowerCase, why: [why, rest.why] });
    heap.push(from, weight + rest.weight);
  };

  const empty = { from: source, weight: 0, lowerCase: false, why: null };
  paths.set(source, empty);
  for (const edge of graph.negative[source]) if (paths.beats(source, edge.from, edge.weight)) extend(edge, empty);
  while (heap.size > 0) {
    const distance = heap.minKey;
    const path = paths.from(heap.pop());
    if (path.weight < distance) continue;
    if (path.lowerCase) precautions.push(precautionOf(graph, path, source));
    if (distance >= 0) {
      graph.add(path.from, source, distance, path.why);
      continue;
    }
    if (state[path.from] !== DONE) yield path;
    for (const edge of graph.nonNegative[path.from]) {
      // One duration cannot be both as short and as long as it may be.
      if (edge.lowerCase && edge.from === source) continue;
      if (paths.beats(source, edge.from, distance + edge.weight)) extend(edge, path);
    }
  }
  paths.close(source);
}

/** Restates a path that leaves an activation node, and may end at one, in terms of real events. */
function precautionOf<Event, Label>(
  { activates }: LabelledGraph<Event, Label>,
  { from, weight, why }: Path<Event, Label>,
  source: number,
): Precaution<Event, Label> {
  const early = activates.get(from);
  const late = activates.get(source);
  const max = (early?.min ?? 0) + weight - (late?.min ?? 0);
  return { from: early?.from ?? from, to: late?.from ?? source, max, until: late?.to, why };
}

function cycleOf<Event, Label>(
  stack: readonly Search<Event, Label>[],
  start: number,
  { grid }: Snapshot<Event, Label>,
): Conflict<Event, Label> {
  const paths = stack
    .slice(stack.findIndex(({ source }) => source === start))
    .map(({ waitsAt }) => waitsAt as Path<Event, Label>)
    .reverse();
  const excess = paths.reduce((sum, { weight }) => sum - weight, 0);
  return conflictOf(reasonsOf(paths.map(({ why }) => why)), grid.value(excess));
}
