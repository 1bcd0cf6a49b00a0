/**
 * Vilím's Θ-Λ tree (2004). Leaves are tasks by earliest start. It gives the earliest time by which the white tasks
 * can all be done, and the same with the one grey task that delays it most.
 */
export class ThetaTree {
  private readonly work: Float64Array;
  private readonly end: Float64Array;
  private readonly greyWork: Float64Array;
  private readonly greyEnd: Float64Array;
  private firstLeaf = 1;

  constructor(capacity: number) {
    this.work = new Float64Array(4 * capacity + 2);
    this.end = new Float64Array(4 * capacity + 2);
    this.greyWork = new Float64Array(4 * capacity + 2);
    this.greyEnd = new Float64Array(4 * capacity + 2);
  }

  get earliestEnd(): number {
    return this.end[1];
  }

  get earliestEndWithGrey(): number {
    return this.greyEnd[1];
  }

  /** Starts over with `count` leaves, each of which must be `set` before `build`. */
  reset(count: number): void {
    this.firstLeaf = 1;
    while (this.firstLeaf < count) this.firstLeaf *= 2;
    for (let leaf = count; leaf < this.firstLeaf; leaf++) this.set(leaf, -Infinity, 0, false);
  }

  set(leaf: number, start: number, length: number, grey: boolean): void {
    const node = this.firstLeaf + leaf;
    this.work[node] = grey ? 0 : length;
    this.end[node] = grey ? -Infinity : start + length;
    this.greyWork[node] = length;
    this.greyEnd[node] = start + length;
  }

  build(): void {
    for (let node = this.firstLeaf - 1; node > 0; node--) this.combine(node);
  }

  makeGrey(leaf: number): void {
    const node = this.firstLeaf + leaf;
    this.work[node] = 0;
    this.end[node] = -Infinity;
    for (let at = node >> 1; at > 0; at >>= 1) this.combine(at);
  }

  remove(leaf: number): void {
    this.set(leaf, -Infinity, 0, false);
    for (let at = (this.firstLeaf + leaf) >> 1; at > 0; at >>= 1) this.combine(at);
  }

  /** The last leaf from which the white tasks take until `earliestEnd`. */
  criticalLeaf(from = 1): number {
    let node = from;
    while (node < this.firstLeaf) node = this.end[node] === this.end[2 * node + 1] ? 2 * node + 1 : 2 * node;
    return node - this.firstLeaf;
  }

  /** For `earliestEndWithGrey`, when it is the later: the leaf from which it counts, and the grey leaf. */
  greyCause(): [critical: number, grey: number] {
    const { work, greyWork, greyEnd } = this;
    let node = 1;
    while (node < this.firstLeaf) {
      const left = 2 * node;
      if (greyEnd[node] === greyEnd[left + 1]) node = left + 1;
      else if (greyEnd[node] === greyEnd[left] + work[left + 1]) node = left;
      else {
        let grey = left + 1;
        while (grey < this.firstLeaf) {
          grey = greyWork[grey] === greyWork[2 * grey] + work[2 * grey + 1] ? 2 * grey : 2 * grey + 1;
        }
        return [this.criticalLeaf(left), grey - this.firstLeaf];
      }
    }
    return [node - this.firstLeaf, node - this.firstLeaf];
  }

  private combine(node: number): void {
    const { work, end, greyWork, greyEnd } = this;
    const left = 2 * node;
    const right = left + 1;
    work[node] = work[left] + work[right];
    end[node] = Math.max(end[right], end[left] + work[right]);
    greyWork[node] = Math.max(greyWork[left] + work[right], work[left] + greyWork[right]);
    greyEnd[node] = Math.max(greyEnd[right], Math.max(end[left] + greyWork[right], greyEnd[left] + work[right]));
  }
}
