/** Hands out names that differ: a name that is taken gets `#2`, `#3` and so on. */
export class UniqueNames {
  private readonly uses = new Map<string, number>();

  has(name: string): boolean {
    return this.uses.has(name);
  }

  take(wanted: string): string {
    let name = wanted;
    let uses = this.uses.get(wanted) ?? 1;
    while (this.uses.has(name)) name = `${wanted}#${++uses}`;
    this.uses.set(name, 1).set(wanted, uses);
    return name;
  }

  /** The id that a link needs: none, unless it is parallel to an earlier one. */
  linkId(from: string, to: string, duplex: boolean): string | undefined {
    const ids = duplex ? [`${from}-${to}`, `${to}-${from}`] : [`${from}-${to}`];
    const isFree = !ids.some((id) => this.has(id)) && ids[0] !== ids[1];
    if (!isFree && !this.has(ids[0])) this.take(ids[0]);
    if (!isFree) return this.take(ids[0]);
    for (const id of ids) this.take(id);
    return undefined;
  }
}
