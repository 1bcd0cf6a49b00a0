import type { JSX } from 'preact';
import { classes } from './words.js';

interface Props {
  name: string;
  note?: string;
  selected?: boolean;
  troubled?: boolean;
  onPick?(): void;
}

/** The name of a chart's row. The up and down arrows move between rows. */
export function RowLabel({ name, note, selected, troubled, onPick }: Props): JSX.Element {
  const content = (
    <>
      <b>{name}</b>
      {note && <small>{note}</small>}
    </>
  );
  const shared = { class: classes('row-label', troubled && 'troubled'), title: note ? `${name}\n${note}` : name };
  if (!onPick) return <div {...shared}>{content}</div>;
  return (
    <button type="button" {...shared} aria-pressed={selected} onClick={onPick} onKeyDown={moveOn}>
      {content}
    </button>
  );
}

function moveOn(event: KeyboardEvent): void {
  if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
  event.preventDefault();
  const row = (event.currentTarget as Element).parentElement;
  const next = (event.key === 'ArrowUp' ? row?.previousElementSibling : row?.nextElementSibling)?.querySelector(
    'button',
  );
  next?.focus();
  next?.click();
}
