/** `luby` follows a fixed schedule; `adaptive` restarts when recent clauses are worse than usual. */
export type RestartPolicy = 'luby' | 'adaptive';

/** When to restart: Luby, Sinclair and Zuckerman (1993), or moving averages of glue (Biere and Fröhlich, 2015). */
export class Restarts {
  private conflicts = 0;
  private total = 0;
  private recentGlue = 0;
  private usualGlue = 0;
  // Knuth's "reluctant doubling": `term` runs through the Luby sequence.
  private round = 1;
  private term = 1;

  constructor(
    private readonly policy: RestartPolicy,
    private readonly interval: number | undefined,
  ) {}

  onConflict(glue: number): void {
    this.conflicts++;
    this.total++;
    this.recentGlue += (glue - this.recentGlue) / Math.min(this.total, 32);
    this.usualGlue += (glue - this.usualGlue) / Math.min(this.total, 8192);
  }

  /** Whether to restart now; if so, the next run begins. */
  takeDue(onlyClauses: boolean): boolean {
    if (this.conflicts < (this.interval ?? (onlyClauses ? 500 : 100)) * this.term) return false;
    if (this.policy === 'adaptive') {
      if (this.recentGlue <= 1.15 * this.usualGlue) return false;
    } else if ((this.round & -this.round) === this.term) {
      this.round++;
      this.term = 1;
    } else this.term *= 2;
    this.conflicts = 0;
    return true;
  }
}
