import type { ComponentChildren, JSX } from 'preact';
import { percent } from './words.js';

export interface Verdict {
  status: 'optimal' | 'feasible' | 'infeasible' | 'unknown';
  objective: number | null;
  bound: number | null;
}

const STATUS = {
  optimal: ['Optimal', 'No better plan exists.'],
  feasible: ['Feasible', 'The plan holds. A better one may exist.'],
  infeasible: ['Infeasible', 'No plan exists.'],
  unknown: ['Unknown', 'The search ended with neither a plan nor a proof that there is none.'],
  invalid: ['Invalid', 'This plan does not fit the mission.'],
};

interface Props {
  title: string;
  status: keyof typeof STATUS;
  facts: string;
  tools?: ComponentChildren;
  children?: ComponentChildren;
}

/** The top of a page: its title, the verdict and the figures. */
export function Heading({ title, status, facts, tools, children }: Props): JSX.Element {
  const [word, meaning] = STATUS[status];
  return (
    <header class="heading">
      <div class="title">
        <h1>{title}</h1>
        <p>
          <strong class={`status ${status}`}>{word}</strong> <span class="meaning">{meaning}</span>{' '}
          <span class="muted">{facts}</span>
        </p>
      </div>
      <dl class="figures">{children}</dl>
      {tools && <div class="tools">{tools}</div>}
    </header>
  );
}

export function Figure({ name, value, note }: { name: string; value: string; note?: string }): JSX.Element {
  return (
    <div>
      <dt>{name}</dt>
      <dd class="value">{value}</dd>
      <dd class="muted">{note}</dd>
    </div>
  );
}

export function Objective(props: {
  verdict: Verdict;
  name: string;
  format(value: number): string;
}): JSX.Element | null {
  const { objective, bound } = props.verdict;
  if (objective === null) return null;
  const gap = bound === null ? 0 : Math.abs(bound - objective) / Math.max(Math.abs(bound), Math.abs(objective));
  const note = bound === null ? 'no bound' : `bound ${props.format(bound)}${gap > 0 ? `, gap ${percent(gap)}` : ''}`;
  return <Figure name={props.name} value={props.format(objective)} note={note} />;
}

const MOST_FAULTS = 20;

export function Faults({ faults }: { faults: readonly string[] }): JSX.Element | null {
  if (faults.length === 0) return null;
  return (
    <section class="card trouble" aria-label="Faults">
      <header>
        <h2>The plan fails its check</h2>
      </header>
      <ul class="lines">
        {faults.slice(0, MOST_FAULTS).map((fault) => (
          <li key={fault}>{fault}</li>
        ))}
        {faults.length > MOST_FAULTS && <li>And {faults.length - MOST_FAULTS} more.</li>}
      </ul>
    </section>
  );
}
