/** A partition of the numbers from 0 to `size` − 1. */
export class DisjointSets {
  private readonly parents: Int32Array;

  constructor(size: number) {
    this.parents = Int32Array.from({ length: size }, (_, member) => member);
  }

  find(member: number): number {
    const { parents } = this;
    let root = member;
    while (parents[root] !== root) root = parents[root] = parents[parents[root]];
    return root;
  }

  join(members: Iterable<number>): void {
    let first: number | undefined;
    for (const member of members) {
      first ??= this.find(member);
      this.parents[this.find(member)] = first;
    }
  }
}
