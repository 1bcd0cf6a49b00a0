import { useState } from 'preact/hooks';
import type { Outage } from './protocol.js';

/** The files of `examples/`, which the build puts in. */
declare const EXAMPLES: { file: string; title: string; text: string }[];

export interface Draft {
  file: string;
  text: string;
  outages: Outage[];
}

/** The examples and the user's own files, with every edit kept in the browser's storage. */
export interface Shelf {
  current: Draft;
  choices: { file: string; title: string; own: boolean }[];
  /** Whether the current file is an example, and one that differs from its original. */
  state: 'example' | 'edited' | 'own';
  /** False if the storage refused the latest change. */
  saved: boolean;
  pick(file: string): void;
  change(changes: Partial<Draft>): void;
  add(file: string, text: string): void;
  /** Puts an example back as it was, or removes a file of the user's. */
  discard(): void;
}

// A key for each file, so that two tabs with different files do not overwrite each other's edits.
const DRAFT = 'amundsen.draft.';
const CURRENT = 'amundsen.current';

export function useShelf(): Shelf {
  const [drafts, setDrafts] = useState(storedDrafts);
  const [file, setFile] = useState(() => attempt(() => localStorage.getItem(CURRENT)));
  const [saved, setSaved] = useState(true);
  const example = EXAMPLES.find((entry) => entry.file === file) ?? (drafts.has(file ?? '') ? undefined : EXAMPLES[0]);
  const current = drafts.get(example?.file ?? file ?? '') ?? {
    file: example?.file ?? '',
    text: example?.text ?? '',
    outages: NONE,
  };
  const own = [...drafts.keys()].filter((name) => !EXAMPLES.some((entry) => entry.file === name));
  const choices = [
    ...EXAMPLES.map(({ file, title }) => ({ file, title, own: false })),
    ...own.map((file) => ({ file, title: file, own: true })),
  ];

  const pick = (name: string): void => {
    setFile(name);
    attempt(() => localStorage.setItem(CURRENT, name));
  };
  const keep = (draft: Draft): void => {
    setDrafts((old) => new Map(old).set(draft.file, draft));
    setSaved(attempt(() => localStorage.setItem(DRAFT + draft.file, JSON.stringify(draft))) !== null);
  };
  return {
    current,
    choices,
    state: !example ? 'own' : example.text === current.text ? 'example' : 'edited',
    saved,
    pick,
    change: (changes) => keep({ ...current, ...changes }),
    add(name, text) {
      let free = name;
      for (let n = 2; choices.some((choice) => choice.file === free); n++)
        free = name.replace(/(\.[^.]*)?$/, ` (${n})$1`);
      keep({ file: free, text, outages: NONE });
      pick(free);
    },
    discard() {
      setDrafts(new Map([...drafts].filter(([name]) => name !== current.file)));
      attempt(() => localStorage.removeItem(DRAFT + current.file));
    },
  };
}

const NONE: Outage[] = [];

function storedDrafts(): Map<string, Draft> {
  const keys = attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(DRAFT))) ?? [];
  const drafts = keys.sort().map((key) => attempt((): Draft => JSON.parse(localStorage[key])));
  return new Map(
    drafts.flatMap((draft) =>
      typeof draft?.text === 'string' && Array.isArray(draft.outages) ? [[draft.file, draft]] : [],
    ),
  );
}

/** The storage may be full, or switched off. */
function attempt<Value>(use: () => Value): Value | null {
  try {
    return use();
  } catch {
    return null;
  }
}
