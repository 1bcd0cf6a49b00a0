import { formatRate } from '@amundsen/formats';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { type Scale, TimeChart } from '../../time/chart.js';
import { stepArea } from '../../time/marks.js';
import { Card } from '../../widgets/card.js';
import { RowLabel } from '../../widgets/row-label.js';
import { classes, percent } from '../../widgets/words.js';
import type { Focus, Selection } from '../model/focus.js';
import { type Channel, outagesOf } from '../model/links.js';
import type { Scene } from '../model/scene.js';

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
    const own = new Set(request?.run?.segments.flatMap(({ links }) => links));
    const rank = ({ id }: Channel): number => (contested.has(id) ? 0 : own.has(id) ? 1 : 2);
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
          maxHeight={(rows.length > 8 ? 7.5 : 8) * ROW_HEIGHT}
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
  const own = uses.filter(({ flow }) => flow === focus.request?.id);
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
    </g>
  );
}

function greatestCapacity({ windows }: Channel): number {
  return windows.reduce((most, { capacity }) => Math.max(most, capacity), 0);
}
