import type { Path, Place } from '../../input/document.js';
import { refusal } from '../../input/fault.js';
import type { Fields } from '../../input/record.js';
import { isDate, parseInstant, secondsBetween } from '../../units/instant.js';
import { parseFiniteTime, ticks } from '../../units/time.js';
import { UniqueNames } from '../names.js';
import type { Source } from '../source.js';
import { fibreDelay } from '../topology/distance.js';
import { kilometresOf } from './cells.js';
import type { Column } from './header.js';

/** A row's values by field. */
export interface TableRecord {
  values: Fields;
  locate(path: Path): Place;
}

export function addFlows(records: TableRecord[], columns: Map<string, Column>, source: Source): void {
  const ids = new UniqueNames();
  const hasLength = ['duration', 'minDuration', 'maxDuration', 'volume'].some((field) => columns.has(field));
  const isBooking = !hasLength && columns.get('release')?.isLoose && columns.get('deadline')?.isLoose;
  for (const { values, locate } of records) {
    const named: Fields = columns.has('id') ? values : { id: ids.take(`${values.from}-${values.to}`), ...values };
    const { minDuration, maxDuration, ...flow } = named;
    if (isBooking && flow.release !== undefined && flow.deadline !== undefined) {
      const where = (): Place => locate(['deadline']);
      // A stand-in after a fault keeps the schema from missing the duration too.
      flow.duration = source.attempt(where, () => timeBetween(flow.release, flow.deadline)) ?? 1;
    }
    const isRange = minDuration !== undefined || maxDuration !== undefined;
    if (minDuration !== undefined && flow.duration !== undefined) {
      source.fault(() => locate(['minDuration']), 'the flow has both a duration and a least duration', 'Keep one');
    } else if (isRange) {
      const least = minDuration ?? flow.duration ?? (flow.volume === undefined ? undefined : 0);
      if (least === undefined)
        source.fault(() => locate(['minDuration']), 'the least duration is missing', 'Add it, or a volume');
      flow.duration = [least ?? 0, maxDuration ?? null];
    }
    const bounds = [minDuration === undefined ? 'duration' : 'minDuration', 'maxDuration'];
    source.add('flows', flow, (path) =>
      locate(isRange && path[0] === 'duration' ? [bounds[Number(path[1] ?? 0)]] : path),
    );
  }
}

/** A booking has a start and an end instead of a length, and fills the time between them. */
function timeBetween(start: unknown, end: unknown): number {
  if (isDate(start) !== isDate(end)) throw refusal('only one of start and end is a date', 'Write both alike');
  const seconds = isDate(start)
    ? secondsBetween(parseInstant(start), parseInstant(end))
    : (ticks(parseFiniteTime(end)) - ticks(parseFiniteTime(start))) / 1e6;
  if (seconds <= 0) throw refusal('the flow does not end after it starts', 'Correct one of the times');
  return seconds;
}

/** With a start or an end, a row is a window, and the rows of one link are gathered. */
export function addLinks(records: TableRecord[], columns: Map<string, Column>, source: Source): void {
  source.heed('duplex', 'delayFromDistance');
  const timed = new Map<string, { windows: Fields[]; rows: TableRecord[] }>();
  for (const record of records) {
    const { start, end, ...link } = withDefaults(record, source);
    if (start === undefined && end === undefined) {
      source.add('links', link, record.locate);
      continue;
    }
    const { capacity, loss, delay, ...ends } = link;
    const key = JSON.stringify([ends.id, ends.from, ends.to, String(ends.duplex).toLowerCase()]);
    const group = timed.get(key) ?? { windows: [], rows: [] };
    group.windows.push({ start: start ?? 0, end: end ?? null, capacity, loss, delay });
    group.rows.push(record);
    if (timed.has(key)) continue;
    timed.set(key, group);
    source.add('links', { ...ends, available: group.windows }, (path) =>
      path[0] === 'available' ? group.rows[Number(path[1] ?? 0)].locate(path.slice(2)) : record.locate(path),
    );
  }

  const pairs = new Set(records.map(({ values }) => `${values.from}\n${values.to}`));
  const hasReturn = records.some(({ values }) => pairs.has(`${values.to}\n${values.from}`));
  if (records.length > 0 && !hasReturn && !columns.has('duplex') && !source.settings.duplex) {
    source.warn(undefined, 'each link of the table runs one way', 'For both ways use --duplex, or a column "duplex"');
  }
}

function withDefaults({ values, locate }: TableRecord, source: Source): Fields {
  const { distance, ...link } = values;
  const { capacity, duplex, delayFromDistance } = source.settings;
  link.capacity ??= capacity;
  if (link.capacity === undefined) {
    source.fault(() => locate([]), 'the link states no capacity', 'Add one, or give such links one with --capacity');
    link.capacity = 0;
  }
  if (duplex) link.duplex ??= true;
  if (!delayFromDistance || link.delay !== undefined) return link;
  const where = (): Place => locate(['distance']);
  if (distance === undefined) source.fault(where, 'the link has neither a delay nor a distance', 'Add one of them');
  else link.delay = source.attempt(where, () => fibreDelay(kilometresOf(String(distance))));
  return link;
}
