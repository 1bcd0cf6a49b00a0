const MOST_CAUSES = 5;

/** A plan cannot be executed under a mission, or cannot be what a replan of it starts from. */
export class PlanMismatch extends Error {
  override readonly name = 'PlanMismatch';

  /** @param causes sentences */
  constructor(summary: string, causes: readonly string[]) {
    const more = causes.length - MOST_CAUSES;
    super(`${summary}: ${causes.slice(0, MOST_CAUSES).join(' ')}${more > 0 ? ` There are ${more} more faults.` : ''}`);
  }
}
