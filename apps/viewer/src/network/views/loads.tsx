import { formatRate } from '@amundsen/formats';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { type Scale, TimeChart } from '../../time/chart.js';
import { Bar, stepArea } from '../../time/marks.js';
import { Card } from '../../widgets/card.js';
import { RowLabel } from '../../widgets/row-label.js';
import { classes, percent } from '../../widgets/words.js';
import type { Focus, Selection } from '../model/focus.js';
import { type Channel, outagesOf } from '../model/links.js';
import { type Request, rateOf, type Scene } from '../model/scene.js';

interface Props {
  scene: Scene;
  focus: Focus;
  channels: Channel[];
  select(selection: Selection): void;
}

const ROW_HEIGHT = 38;
const BASE = ROW_HEIGHT - 4;
const FULL = ROW_HEIGHT - 10;

/** Load against capacity over time. The links that matter to the selected flow come first, then the busiest. */
export function Loads({ scene, focus, channels, select }: Props): JSX.Element {
  const { request, contested } = focus;
  const rows = useMemo(() => {
    const first = [...new Set([...contested, ...(request?.segments.flatMap(({ links }) => links) ?? [])])];
    const ranks = new Map(first.map((id, rank) => [id, rank]));
    const rank = ({ id }: Channel): number => ranks.get(id) ?? first.length;
    return channels.toSorted((a, b) => rank(a) - rank(b) || b.mean - a.mean);
  }, [channels, request, contested]);
  const planned = scene.plan.flows.length > 0;

  return (
    <Card
      title="Link load"
      kind="loads"
      note={
        contested.size > 0
          ? 'The contested links first'
          : request?.run
            ? `The links of ${request.id} first, then the busiest`
            : undefined
      }
      legend={[
        planned && ['load', 'Load'],
        !!request?.run && ['own', `Share of ${request.id}`],
        !!request?.dropped && contested.size > 0 && ['conflict', `Room that ${request.id} needs`],
        ['capacity', 'Capacity'],
        ['outage', 'Link down'],
        contested.size > 0 && ['contested', 'Contested'],
      ]}
    >
      {rows.length === 0 ? (
        <p class="empty">{scene.channels.size > 0 ? 'No link matches the filter.' : 'The mission has no links.'}</p>
      ) : (
        <TimeChart
          name="The load of each link over time"
          rows={rows.length}
          rowHeight={ROW_HEIGHT}
          maxHeight={(rows.length > 7 ? 6.5 : 7) * ROW_HEIGHT}
          reveal={focus.channel ? rows.indexOf(focus.channel) : 0}
          label={(row) => {
            const { id, peak } = rows[row];
            const load = peak > 0 ? `, peak ${percent(peak)}` : planned ? ', idle' : '';
            return (
              <RowLabel
                name={id}
                note={formatRate(greatestCapacity(rows[row])) + load}
                selected={rows[row] === focus.channel}
                troubled={contested.has(id)}
                onPick={() => select({ kind: 'link', id })}
              />
            );
          }}
          draw={(row, x) => <LoadRow channel={rows[row]} focus={focus} x={x} />}
          onPick={(row) => select({ kind: 'link', id: rows[row].id })}
        />
      )}
    </Card>
  );
}

function LoadRow({ channel, focus, x }: { channel: Channel; focus: Focus; x: Scale }): JSX.Element {
  const { id, windows, times, loads, uses } = channel;
  const scale = FULL / loads.reduce((most, load) => Math.max(most, load), greatestCapacity(channel) || 1);
  const boxes = (parts: (readonly [start: number, end: number, height: number])[]): string =>
    parts
      .map(([start, end, height]) => (x(start) < x(end) ? `M${x(start)},${BASE}v${-height}H${x(end)}V${BASE}Z` : ''))
      .join('');
  const { request } = focus;
  const needs = request?.dropped && focus.contested.has(id) ? needsOf(request, channel, scale) : [];
  const own = uses.filter(({ flow }) => flow === request?.id);
  return (
    <g class={classes(focus.contested.has(id) && 'contested')}>
      {channel === focus.channel && <rect class="selected-row" width={x.width} height={ROW_HEIGHT} />}
      <path class="outage" d={boxes(outagesOf(channel).map(([start, end]) => [start, end, FULL]))} />
      <path class="room" d={boxes(windows.map(({ start, end, capacity }) => [start, end, capacity * scale]))} />
      <path class="load" d={stepArea(times, (step) => loads[step] * scale, x, BASE)} />
      <path class="own" d={boxes(own.map(({ start, end, rate }) => [start, end, Math.max(1.5, rate * scale)]))} />
      <path
        class="capacity"
        d={windows
          .map(({ start, end, capacity }) => `M${x(start)},${BASE - capacity * scale - 0.5}H${x(end)}`)
          .join('')}
      />
      {needs.map((need) => (
        <Bar key={need.start} x={x} kind="conflict" {...need} />
      ))}
    </g>
  );
}

/** What a dropped flow needs hangs from the capacity, so that the load reaches into it where it does not fit. */
function needsOf(
  request: Request,
  { windows }: Channel,
  scale: number,
): { start: number; end: number; y: number; height: number }[] {
  const [from, to] = request.window;
  return windows
    .filter(({ start, end }) => start < to && from < end)
    .map(({ start, end, capacity }) => ({
      start: Math.max(start, from),
      end: Math.min(end, to),
      y: BASE - capacity * scale,
      height: Math.min(rateOf(request), capacity) * scale,
    }));
}

function greatestCapacity({ windows }: Channel): number {
  return windows.reduce((most, { capacity }) => Math.max(most, capacity), 0);
}
