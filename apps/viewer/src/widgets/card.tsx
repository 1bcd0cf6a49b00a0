import type { ComponentChildren, JSX } from 'preact';

interface Props {
  title: string;
  kind: string;
  note?: ComponentChildren;
  /** Pairs of a swatch's class and what it means. */
  legend?: (false | [swatch: string, meaning: string])[];
  children: ComponentChildren;
}

export function Card({ title, kind, note, legend, children }: Props): JSX.Element {
  return (
    <section class={`card ${kind}`} aria-label={title}>
      <header>
        <h2>{title}</h2>
        {note && <span class="note">{note}</span>}
      </header>
      {children}
      {legend && (
        <ul class="legend">
          {legend.map(
            (entry) =>
              entry && (
                <li key={entry[1]}>
                  <i class={`swatch-${entry[0]}`} />
                  {entry[1]}
                </li>
              ),
          )}
        </ul>
      )}
    </section>
  );
}
