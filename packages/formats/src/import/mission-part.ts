import { type Document, valueAt } from '../input/document.js';
import { quote } from '../input/fault.js';
import { isFields } from '../input/record.js';
import { fold } from '../input/suggest.js';
import { refuseOtherKinds } from '../mission/read.js';
import { isDate, parseInstant } from '../units/instant.js';
import { parseTime } from '../units/time.js';
import { LISTS } from './draft.js';
import type { Source, Where } from './source.js';

const HEADING = ['version', 'name', 'epoch', 'horizon', 'objective', 'hopPenalty'];

/** Takes the fields that are not lists. They come before any file's lists, as the epoch bears on those. */
export function importHeading(document: Document, source: Source): void {
  refuseOtherKinds(document);
  if (!isFields(document.value)) {
    const cause = `expected the fields of a mission, found ${quote(document.value)}`;
    throw source.fatal(1, cause, 'Put lists under "links:", "flows:" or "constraints:"');
  }
  for (const [key, value] of Object.entries(document.value)) {
    if (LISTS.some((list) => list === fold(key))) continue;
    const field = HEADING.find((name) => fold(name) === fold(key)) ?? key;
    const where: Where = (path) => document.locate([key, ...path]);
    const earlier = source.draft.heading.get(field);
    const isOverridden = field === 'name' || (field === 'horizon' && source.settings.horizon !== undefined);
    if (earlier && !isOverridden && HEADING.includes(field)) {
      const differs = source.attempt(where, () => meaning(field, earlier.value) !== meaning(field, value));
      const { file, field: flag } = earlier.locate([]);
      if (differs)
        source.fault(where, `${quote(value)} differs from ${quote(earlier.value)} in ${file ?? flag}`, 'Keep one');
    }
    source.offer(field, value, where);
    if (field === 'epoch') source.settings.start ??= source.attempt(where, () => parseInstant(value));
  }
}

function meaning(field: string, value: unknown): unknown {
  if (isDate(value)) return JSON.stringify({ ...parseInstant(value), hasZone: undefined });
  return field === 'horizon' ? parseTime(value as string) : fold(String(value));
}

export function importLists(document: Document, source: Source): void {
  for (const [key, items] of Object.entries(document.value as object)) {
    const list = LISTS.find((name) => name === fold(key));
    if (list) source.draft.stated.add(list);
    if (!list || items === null) continue;
    if (!Array.isArray(items)) {
      source.fault(() => document.locate([key]), `expected a list, found ${quote(items)}`, 'Start each item with "- "');
      continue;
    }
    items.forEach((item: unknown, index) => {
      const { capacity } = source.settings;
      const lacks = list === 'links' && isFields(item) && valueAt(item, ['capacity']) === undefined;
      source.add(list, lacks ? { ...item, capacity } : item, (path) => document.locate([key, index, ...path]));
    });
  }
}
