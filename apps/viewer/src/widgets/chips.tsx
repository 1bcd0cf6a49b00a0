import type { JSX } from 'preact';
import { useState } from 'preact/hooks';

const FEW = 10;

/** Names to click on. A long list begins folded. */
export function Chips({ names, onPick }: { names: readonly string[]; onPick(name: string): void }): JSX.Element {
  const [open, setOpen] = useState(false);
  const shown = open || names.length <= FEW ? names : names.slice(0, FEW - 2);
  return (
    <span class="chips">
      {shown.map((name) => (
        <button type="button" key={name} class="chip" onClick={() => onPick(name)}>
          {name}
        </button>
      ))}
      {shown.length < names.length && (
        <button type="button" class="plain" onClick={() => setOpen(true)}>
          {names.length - shown.length} more
        </button>
      )}
    </span>
  );
}
