import type { JSX } from 'preact';

const ICONS = {
  play: 'M5 3.2v9.6L13 8Z',
  pause: 'M4.5 3.5h1.5v9H4.5ZM10 3.5h1.5v9H10Z',
  previous: 'M10 3.5 5.5 8l4.5 4.5',
  next: 'M6 3.5 10.5 8 6 12.5',
  plus: 'M3.5 8h9M8 3.5v9',
  minus: 'M3.5 8h9',
  fit: 'M2 4v8M14 4v8M4.5 8h7M6.5 6l-2 2 2 2M9.5 6l2 2-2 2',
  theme: 'M13.5 9.5A5.8 5.8 0 0 1 6.5 2.5a5.8 5.8 0 1 0 7 7Z',
};

interface Props {
  icon: keyof typeof ICONS;
  label: string;
  primary?: boolean;
  disabled?: boolean;
  onClick(): void;
}

export function IconButton({ icon, label, primary, disabled, onClick }: Props): JSX.Element {
  return (
    <button
      type="button"
      class={primary ? 'icon primary' : 'icon'}
      aria-label={label}
      title={label}
      disabled={disabled}
      onClick={onClick}
    >
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={ICONS[icon]} />
      </svg>
    </button>
  );
}
