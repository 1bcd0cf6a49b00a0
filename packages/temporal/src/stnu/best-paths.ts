import { NONE } from '../graph/arrays.js';

/**
 * The shortest path from each node that a search has found so far. Nested searches share the arrays: the inner one
 * writes over the outer one's entries, and puts them back when it closes.
 */
export class BestPaths<Path extends { readonly from: number; readonly weight: number }> {
  readonly #owner: Int32Array;
  readonly #weight: Float64Array;
  readonly #path: Path[];
  readonly #covered: { search: number; node: number; owner: number; path: Path }[] = [];

  constructor(nodes: number) {
    this.#owner = new Int32Array(nodes).fill(NONE);
    this.#weight = new Float64Array(nodes);
    this.#path = new Array(nodes);
  }

  from(node: number): Path {
    return this.#path[node];
  }

  beats(search: number, node: number, weight: number): boolean {
    return this.#owner[node] !== search || weight < this.#weight[node];
  }

  set(search: number, path: Path): void {
    const node = path.from;
    const owner = this.#owner[node];
    if (owner !== search) this.#covered.push({ search, node, owner, path: this.#path[node] });
    this.#write(node, search, path);
  }

  close(search: number): void {
    for (let top = this.#covered.at(-1); top?.search === search; top = this.#covered.at(-1)) {
      this.#covered.pop();
      this.#write(top.node, top.owner, top.path);
    }
  }

  #write(node: number, owner: number, path: Path): void {
    this.#owner[node] = owner;
    this.#path[node] = path;
    if (owner !== NONE) this.#weight[node] = path.weight;
  }
}
