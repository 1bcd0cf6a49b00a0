export type Path = readonly (string | number)[];

export interface ModelFault {
  /** The keys and indices that lead to the fault. */
  readonly path: Path;
  readonly cause: string;
  /** For a name that is unknown: what was written, and what could have been. */
  readonly unknown?: { readonly name: string; readonly known: readonly string[] };
}

/** A model that makes no sense, or says something unsupported. The message lists every fault, one a line. */
export class ModelError extends Error {
  override readonly name = 'ModelError';

  constructor(readonly faults: readonly ModelFault[]) {
    super(faults.map(({ path, cause }) => (path.length > 0 ? `${path.join('.')}: ${cause}` : cause)).join('\n'));
  }
}

export function quote(name: string): string {
  return JSON.stringify(name);
}
