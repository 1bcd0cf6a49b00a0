/** A conflict over numbered events: a₁, b₁, a₂, b₂, ... for (a₁ ≺ b₁) ∧ (a₂ ≺ b₂) ∧ ... */
export type Pairs = readonly number[];

/** Derived conflicts only save time, so the longer half of them is forgotten whenever there are this many. */
const MOST_DERIVED = 4000;

/**
 * The ordering relation Φ, kept as the conflicts that negate its clauses.
 *
 * A conflict is filed under its least event, because only a move of that event or of a greater one can change
 * whether an order shows it.
 */
export class Relation {
  /** All that was added, less what was derived from it. */
  readonly given: Pairs[] = [];
  /** Φ holds the empty clause. */
  refuted = false;
  work = 0;
  private readonly files: Pairs[][];
  private derived: Pairs[] = [];
  /** Precedences that hold in every solution. */
  private readonly units = new Set<number>();
  /** The current order shows no conflict that is filed above this event. */
  private suspect = 0;

  constructor(private readonly size: number) {
    this.files = Array.from({ length: size + 1 }, () => []);
  }

  filedUnder(event: number): readonly Pairs[] {
    return this.files[event];
  }

  add(conflict: Pairs): void {
    const filed = this.file(conflict);
    if (filed) this.given.push(filed);
  }

  /** Adds a conflict that follows from the others. */
  addDerived(conflict: Pairs): void {
    if (this.derived.length >= MOST_DERIVED) this.forget();
    const filed = this.file(conflict);
    // A unit stays for good, since later conflicts are shortened by it.
    if (filed) (filed.length > 2 ? this.derived : this.given).push(filed);
  }

  moved(event: number): void {
    if (event > this.suspect) this.suspect = event;
  }

  /**
   * Of the conflicts that the order shows, those with the greatest least event. Their resolving moves come after
   * those of all others, so they alone decide Eq. 7.2.
   */
  shownBy(position: Int32Array): Pairs[] {
    const shown: Pairs[] = [];
    for (; this.suspect > 0; this.suspect--) {
      const file = this.files[this.suspect];
      for (const conflict of file) {
        let k = 0;
        while (k < conflict.length && position[conflict[k]] < position[conflict[k + 1]]) k += 2;
        if (k === conflict.length) shown.push(conflict);
      }
      this.work += 1 + 2 * file.length;
      if (shown.length > 0) break;
    }
    return shown;
  }

  /** Files what is left of a conflict without repeats and units, unless no solution could show it anyway. */
  private file(conflict: Pairs): Pairs | undefined {
    const pairs: number[] = [];
    const seen = new Set<number>();
    let least = this.size;
    this.work += 8 * conflict.length;
    for (let k = 0; k < conflict.length; k += 2) {
      const a = conflict[k];
      const b = conflict[k + 1];
      if (a === b || this.units.has(this.key(b, a))) return undefined;
      const key = this.key(a, b);
      if (this.units.has(key) || seen.has(key)) continue;
      seen.add(key);
      pairs.push(a, b);
      least = Math.min(least, a, b);
    }
    if (pairs.length === 0) this.refuted = true;
    if (pairs.length === 2) this.units.add(this.key(pairs[1], pairs[0]));
    this.files[least].push(pairs);
    this.moved(least);
    return pairs;
  }

  private forget(): void {
    const ranked = this.derived.reverse().sort((a, b) => a.length - b.length);
    const dropped = new Set(ranked.splice(MOST_DERIVED / 2));
    this.derived = ranked.reverse();
    this.files.forEach((file, event) => {
      this.files[event] = file.filter((conflict) => !dropped.has(conflict));
    });
  }

  private key(before: number, after: number): number {
    return before * (this.size + 1) + after;
  }
}
