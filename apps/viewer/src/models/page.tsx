import type { ComponentChildren, JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { type Scale, TimeChart } from '../time/chart.js';
import { formatNumber, type Span, UNITLESS } from '../time/clock.js';
import { TimeProvider, useNow } from '../time/context.js';
import { TimeControls } from '../time/controls.js';
import { stepAt } from '../time/intervals.js';
import { Bar, Patterns, stepArea } from '../time/marks.js';
import { Card } from '../widgets/card.js';
import { Faults, Figure, Heading, Objective } from '../widgets/heading.js';
import { textWidth } from '../widgets/measure.js';
import { RowLabel } from '../widgets/row-label.js';
import type { ModelReport, Section, Track } from './report.js';

const ROW_HEIGHT = 34;
const COLOURS = 8;

export function ModelPage({
  title,
  report,
  tools,
}: {
  title: string;
  report: ModelReport;
  tools?: ComponentChildren;
}): JSX.Element {
  const { sections, faults, held } = report;
  const [query, setQuery] = useState('');
  const extent = useMemo((): Span => [0, report.end], [report]);
  const activity = useMemo(() => {
    const stretches = sections[0]?.tracks.flatMap((track) =>
      track.type === 'stretches' && !track.troubled ? track.stretches : [],
    );
    return stretches?.map(({ start, end }): Span => [start, end]) ?? [];
  }, [sections]);
  return (
    <TimeProvider clock={UNITLESS} extent={extent} start={{ now: 0 }}>
      <div class="report">
        <Patterns />
        <Heading
          title={title}
          status={faults.length > 0 ? 'invalid' : report.status}
          facts={report.facts}
          tools={tools}
        >
          {held && <Figure {...held} />}
          <Objective verdict={report} name={report.goal} format={formatNumber} />
        </Heading>
        <Faults faults={faults} />
        {report.conflict && (
          <Card title="Why there is no solution" kind="trouble">
            <p class="lead">{report.conflict}</p>
          </Card>
        )}
        {sections.length > 0 && (
          <TimeControls activity={activity} filter={{ hint: 'Filter by name', query, setQuery }} />
        )}
        {sections.map((section) => (
          <Tracks key={section.title} {...section} query={query.trim().toLowerCase()} />
        ))}
      </div>
    </TimeProvider>
  );
}

function Tracks({ title, tracks, query }: Section & { query: string }): JSX.Element {
  const rows = tracks.filter(({ name }) => name.toLowerCase().includes(query));
  const has = (kind: string): boolean =>
    rows.some((track) => track.type === 'stretches' && track.stretches.some((stretch) => stretch.kind === kind));
  return (
    <Card
      title={title}
      kind="tracks"
      legend={
        has('window')
          ? [
              has('run') && ['run', 'Holds'],
              ['window', 'May hold'],
              has('conflict') && ['conflict', 'Time it needs, and does not get'],
            ]
          : undefined
      }
    >
      {rows.length === 0 ? (
        <p class="empty">Nothing matches the filter.</p>
      ) : (
        <TimeChart
          name={`${title} over time`}
          rows={rows.length}
          rowHeight={ROW_HEIGHT}
          maxHeight={16.5 * ROW_HEIGHT}
          label={(row) => <Label track={rows[row]} />}
          draw={(row, x) => <Marks track={rows[row]} x={x} />}
        />
      )}
    </Card>
  );
}

/** A variable's label has its value at the chosen instant. */
function Label({ track }: { track: Track }): JSX.Element {
  const now = useNow();
  const { name, troubled } = track;
  if (track.type === 'stretches') {
    const note = track.note ?? track.stretches.findLast(({ start }) => start <= now)?.label;
    return <RowLabel name={name} note={note} troubled={troubled} />;
  }
  const value = formatNumber(track.values[stepAt(track.times, now)] ?? 0);
  return <RowLabel name={name} note={track.capacity === undefined ? value : `${value} of ${track.capacity}`} />;
}

function Marks({ track, x }: { track: Track; x: Scale }): JSX.Element {
  if (track.type === 'levels') return <Levels {...track} x={x} />;
  return (
    <>
      {track.stretches.map(({ start, end, label = '', kind }) => (
        <Bar
          key={`${start} ${end} ${kind}`}
          x={x}
          y={7}
          height={20}
          start={start}
          end={end}
          kind={typeof kind === 'number' ? `tinted tint-${kind % COLOURS}` : kind}
          labels={[label]}
          title={`${track.name} ${label}\n${formatNumber(start)} to ${formatNumber(end)}`}
        />
      ))}
    </>
  );
}

function Levels({ times, values, capacity, x }: Extract<Track, { type: 'levels' }> & { x: Scale }): JSX.Element {
  const low = values.reduce((least, value) => Math.min(least, value), 0);
  const high = values.reduce((most, value) => Math.max(most, value), capacity ?? 0);
  const scale = (ROW_HEIGHT - 9) / (high - low || 1);
  const base = ROW_HEIGHT - 4 + low * scale;
  return (
    <g class="levels">
      <path class="zero" d={`M0,${base + 0.5}H${x.width}`} />
      <path class="level" d={stepArea(times, (step) => values[step] * scale, x, base)} />
      {capacity !== undefined && <path class="capacity" d={`M0,${base - capacity * scale - 0.5}H${x.width}`} />}
      {capacity === undefined &&
        values.map((value, step) => {
          const top = Math.min(base, base - value * scale);
          const left = Math.max(0, x(times[step]));
          const room = Math.min(x.width, x(times[step + 1] ?? Infinity)) - left - 9;
          const text = room > 4 ? formatNumber(Number(value.toPrecision(5))) : '';
          if (!text || textWidth(text) > room) return null;
          return (
            <text key={times[step]} x={left + 6} y={top > 17 ? top - 7 : top + 8}>
              {text}
            </text>
          );
        })}
    </g>
  );
}
