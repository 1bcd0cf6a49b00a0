import type { Document, Path, Place } from '../input/document.js';
import type { Fields } from '../input/record.js';

export const LISTS = ['nodes', 'links', 'flows', 'constraints'] as const;
export type List = (typeof LISTS)[number];

/** A value as a file gave it, and where each part of it stands there. */
export interface Entry {
  value: unknown;
  locate(path: Path): Place;
}

/** A mission that is being gathered from several files, still with units and not yet validated. */
export class Draft {
  readonly lists: Record<List, Entry[]> = { nodes: [], links: [], flows: [], constraints: [] };
  /** The lists that some file has, even if empty. */
  readonly stated = new Set<List>();
  /** The fields that are not lists. */
  readonly heading = new Map<string, Entry>();

  /** The whole, in which every fault leads back to the file that it came from. */
  toDocument(): Document {
    const value: Fields = Object.fromEntries([...this.heading].map(([field, entry]) => [field, entry.value]));
    for (const list of LISTS) {
      const entries = this.lists[list];
      if (this.stated.has(list) || list === 'links' || list === 'flows')
        value[list] = entries.map((entry) => entry.value);
    }
    return {
      value,
      locate: ([field, ...rest]) => {
        const list = LISTS.find((name) => name === field);
        if (list) return this.lists[list][Number(rest[0])]?.locate(rest.slice(1)) ?? {};
        return this.heading.get(String(field))?.locate(rest) ?? {};
      },
    };
  }
}
