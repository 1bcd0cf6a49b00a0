import { DistanceGraph } from '../graph/distance-graph.js';
import { type Direction, FROM_ROOT, PathTree, TO_ROOT } from '../graph/path-tree.js';
import { Potential } from '../graph/potential.js';
import { Grid } from './grid.js';

export const ORIGIN = 0;

/** A grid that had to drop decimals and kept fewer than these is chosen afresh whenever a bound loosens. */
const AMPLE_DECIMALS = 6;

/** A temporal network over dense indices. Edits only take notes; the next question does the work that they left. */
export class Solver {
  readonly graph = new DistanceGraph(1);
  grid = new Grid(0);
  /** Whether decimals that were dropped may come back, and with them a cycle that rounding had hidden. */
  regains = true;
  /** Each edge's weight as it was given, before it was put on the grid. */
  readonly #given: (edge: number) => number;
  #mostDecimals = Grid.MAX_DECIMALS;
  #regrid = false;
  /** `undefined` while edits have left the answer open. */
  #cycle: number[] | null | undefined;
  readonly #potential = new Potential(this.graph);
  /** By direction: two trees that stay at the origin, then two that go wherever they are asked. */
  readonly #trees = ([FROM_ROOT, TO_ROOT, FROM_ROOT, TO_ROOT] as const).map((way) => new PathTree(this.graph, way));

  constructor(given: (edge: number) => number) {
    this.#given = given;
  }

  /** A solution in ticks, once `negativeCycle` has found none. */
  get time(): Float64Array {
    return this.#potential.time;
  }

  /** The most by which a bound has been rounded. */
  get rounding(): number {
    return 10 ** -this.#mostDecimals;
  }

  addNode(): number {
    this.#cycle ??= undefined;
    return this.graph.addNode();
  }

  /** The node must have no edges. */
  removeLastNode(): void {
    const node = --this.graph.nodes;
    for (const tree of this.#trees) if (tree.root === node) tree.reset();
  }

  removePair(edge: number): void {
    this.setBounds(edge, -Infinity, Infinity);
    this.graph.removePair(edge);
  }

  setBounds(edge: number, min: number, max: number): void {
    this.#setWeight(edge, max);
    this.#setWeight(edge ^ 1, -min);
  }

  negativeCycle(): number[] | null {
    while (this.#cycle === undefined) {
      const fromScratch = this.#regrid;
      if (fromScratch) this.#putOnGrid();
      const outcome = this.#potential.repair(this.grid.limit);
      if (outcome !== 'overflow') this.#cycle = outcome;
      // Times only move later, so a long history of edits can overflow where a fresh start does not.
      else if (!fromScratch) this.#regrid = true;
      else this.#coarsen();
    }
    return this.#cycle;
  }

  /** The network must be consistent. */
  tree(root: number, direction: Direction): PathTree {
    return this.#trees[(root === ORIGIN ? 0 : 2) + direction].update(root, this.time);
  }

  #setWeight(edge: number, value: number): void {
    if (this.grid.decimals < this.#mostDecimals && !this.grid.holds(value)) this.#requestRegrid();
    const ticks = this.grid.ceil(value);
    if (ticks === this.graph.weight[edge]) return;
    const loosened = ticks > this.graph.weight[edge];
    if (loosened && this.regains && this.#mostDecimals < AMPLE_DECIMALS) {
      this.#mostDecimals = Grid.MAX_DECIMALS;
      this.#requestRegrid();
    }

    this.graph.weight[edge] = ticks;
    if (!loosened) this.#potential.noteTightened(edge);
    for (const tree of this.#trees) tree.noteChanged(edge, loosened);
    // A cycle stands until one of its edges loosens, and consistency until some edge tightens.
    if (this.#cycle ? loosened && this.#cycle.includes(edge) : !loosened) this.#cycle = undefined;
  }

  #requestRegrid(): void {
    this.#regrid = true;
    this.#cycle = undefined;
  }

  #putOnGrid(): void {
    const { edges, weight } = this.graph;
    this.grid = new Grid(0);
    for (let edge = 0; edge < edges; edge++) this.grid = this.grid.refinedFor(this.#given(edge), this.#mostDecimals);
    for (let edge = 0; edge < edges; edge++) weight[edge] = this.grid.ceil(this.#given(edge));
    this.#potential.reset();
    for (const tree of this.#trees) tree.reset();
    this.#regrid = false;
  }

  #coarsen(): void {
    this.#regrid = true;
    this.#mostDecimals = this.grid.coarser().decimals;
  }
}
