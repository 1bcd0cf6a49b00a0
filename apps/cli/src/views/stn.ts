import { table } from './table.js';

/** What `stn --json` prints. */
export interface Verdict {
  consistent: boolean;
  dynamicallyControllable?: boolean;
  stronglyControllable?: boolean;
  events?: { id: string; earliest: number; latest: number | null }[];
  conflict?: {
    excess: number;
    /** A bound without a label keeps an event from coming before the origin. */
    bounds: {
      label: string | null;
      from: string;
      to: string;
      bound: 'min' | 'max';
      value: number;
      contingent: boolean;
    }[];
  };
}

/** Numbers are printed bare, as a network's unit is its author's choice. */
export function verdictText(verdict: Verdict): string {
  const { conflict, events = [] } = verdict;
  if (!conflict) {
    const rows = events.map(({ id, earliest, latest }) => [id, String(earliest), String(latest ?? 'any')]);
    return [headline(verdict), '', ...table(['Event', 'Earliest', 'Latest'], rows)].join('\n');
  }
  const rows = conflict.bounds.map(({ label, from, to, bound, value, contingent }) => [
    label ?? '(origin first)',
    from,
    to,
    `${contingent ? `may take as ${bound === 'min' ? 'little' : 'much'} as` : bound === 'min' ? 'at least' : 'at most'} ${value}`,
  ]);
  const clash = `${headline(verdict)}: these bounds clash by ${conflict.excess}.`;
  return [clash, '', ...table(['Constraint', 'From', 'To', 'Bound'], rows)].join('\n');
}

function headline({ consistent, dynamicallyControllable, stronglyControllable }: Verdict): string {
  if (!consistent) return 'inconsistent';
  if (dynamicallyControllable === undefined) return 'consistent';
  if (!dynamicallyControllable) return 'consistent, but not dynamically controllable';
  return `consistent and dynamically controllable, ${stronglyControllable ? 'even' : 'though not'} by one fixed schedule`;
}
