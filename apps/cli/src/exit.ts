export const EXIT = { ok: 0, refuted: 1, badInput: 2, noAnswer: 3, fault: 70, interrupted: 130 } as const;

export function exitCodeOf(status: 'optimal' | 'feasible' | 'infeasible' | 'unknown'): number {
  return { optimal: EXIT.ok, feasible: EXIT.ok, infeasible: EXIT.refuted, unknown: EXIT.noAnswer }[status];
}

/** The user's mistake, other than in the content of a file. */
export class UsageError extends Error {}
