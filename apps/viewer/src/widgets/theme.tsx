import type { JSX } from 'preact';
import { IconButton } from './icon.js';

/** The page follows the system's theme until this is pressed. */
export function ThemeSwitch(): JSX.Element {
  const toggle = (): void => {
    const { dataset } = document.documentElement;
    const dark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
    dataset.theme = dark ? 'light' : 'dark';
  };
  return <IconButton icon="theme" label="Switch between light and dark" onClick={toggle} />;
}
