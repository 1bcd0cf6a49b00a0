/** A model's solution as rows over time. Times are in the model's own unit. */
export interface ModelReport {
  kind: 'model';
  name?: string;
  status: 'optimal' | 'feasible' | 'infeasible' | 'unknown';
  objective: number | null;
  bound: number | null;
  goal: 'Utility' | 'Makespan';
  facts: string;
  /** How many of the model's episodes hold, where that is in question. */
  held?: { name: string; value: string; note: string };
  conflict?: string;
  end: number;
  sections: Section[];
  faults: string[];
}

export interface Section {
  title: string;
  tracks: Track[];
}

export type Track = { name: string; note?: string; troubled?: boolean } & (
  | { type: 'stretches'; stretches: Stretch[] }
  /** Each value holds from its time until the next. */
  | { type: 'levels'; times: number[]; values: number[]; capacity?: number }
);

export interface Stretch {
  start: number;
  end: number;
  label?: string;
  /** `window`: when it may hold. `wanted`: how long it would. A number picks one of the colours. */
  kind: 'run' | 'window' | 'wanted' | 'conflict' | number;
}

/** The part of a report that depends on the kind of model. */
export type Rows = Omit<ModelReport, 'kind' | 'status' | 'objective' | 'bound'>;
