import { formatRate } from '@amundsen/formats';
import type { PlannedFlow } from 'amundsen';
import type { JSX } from 'preact';
import type { Scale } from '../../time/chart.js';
import { Bar } from '../../time/marks.js';
import { textWidth } from '../../widgets/measure.js';
import { classes, counted } from '../../widgets/words.js';
import type { Focus } from '../model/focus.js';
import { leastDuration, type Moment, type Request, rateOf, type Scene, timeOf } from '../model/scene.js';
import { waitOf } from '../model/waiting.js';

export const ROW_HEIGHT = 38;
const BAR = { y: 9, height: 20 };
const MIDDLE = ROW_HEIGHT / 2;

interface Props {
  scene: Scene;
  request: Request;
  focus: Focus;
  x: Scale;
}

export function FlowRow(props: Props): JSX.Element {
  const { request, focus, x } = props;
  return (
    <g class={classes(focus.rivals.has(request.id) && 'rival')}>
      {request === focus.request && <rect class="selected-row" width={x.width} height={ROW_HEIGHT} />}
      {request.run ? <Running {...props} run={request.run} /> : <Wanted {...props} />}
    </g>
  );
}

function Running({ scene, request, run, x }: Props & { run: PlannedFlow }): JSX.Element {
  const { slack, window } = request;

  const [released, started] = [Math.max(x(window[0]), 0), Math.min(x(run.start), x.width)];
  const wait = waitOf(scene, request);
  const free = Math.min(started, x(slack?.earliestStart ?? Infinity));
  return (
    <>
      {started > released && <path class="wait" d={`M${x(window[0]) + 0.5},${MIDDLE + 1}v10m0,-5H${started}`} />}
      {slack && <Bar x={x} {...BAR} kind="slack" start={slack.earliestStart} end={slack.latestEnd ?? Infinity} />}
      {wait && textWidth(wait.brief) + 14 < free - released && (
        <text class="remark" x={free - 8} y={MIDDLE - 3} text-anchor="end">
          {wait.brief}
        </text>
      )}
      <Segments scene={scene} request={request} x={x} />
      {x(run.end) - x(run.start) > 9 * run.segments.length && (
        <path
          class="reroute"
          d={run.segments
            .slice(1)
            .map(({ start }) => `M${x(start)},${BAR.y - 5}l4,4l-4,4l-4,-4Z`)
            .join('')}
        />
      )}
    </>
  );
}

function Segments({ scene: { clock }, request, x }: Omit<Props, 'focus'>): JSX.Element {
  return (
    <>
      {request.segments.map(({ start, end, path, links }, i) => (
        <Bar
          key={start}
          x={x}
          {...BAR}
          kind={i % 2 ? 'run other' : 'run'}
          start={start}
          end={end}
          labels={[
            path.join(' → '),
            path.length > 2 ? `via ${path.slice(1, -1).join(', ')}` : 'direct',
            counted(links.length, 'hop'),
          ]}
          title={`${request.id}\n${clock.instant(start)} to ${clock.instant(end)}\n${path.join(' → ')}`}
        />
      ))}
    </>
  );
}

/** A flow that does not run: when it might have, and for how long it would. */
function Wanted({ scene, request, x }: Props): JSX.Element {
  const [start, end] = [request.segments[0]?.start ?? request.window[0], request.window[1]];
  const least = leastDuration(request);
  const need = `${formatRate(rateOf(request))} for ${scene.clock.length(least)}`;
  const troubled = request.inConflict || request.dropped;
  const [left, right] = [x(start), x(Math.max(start + least, Math.min(end, scene.extent[1])))];
  const size = textWidth(need) + 14;
  // Beside the hatching, where it can be read: within the window, after it or before it.
  const spot = [
    { at: x(start + least) + 7, fits: Math.min(right, x.width) - x(start + least) > size },
    { at: right + 7, fits: x.width - right > size },
    { at: left - size + 7, fits: left > size },
  ].find(({ fits }) => fits);
  return (
    <>
      <Bar x={x} {...BAR} kind="window" start={start} end={end} />
      <Bar x={x} {...BAR} kind={troubled ? 'conflict' : 'wanted'} start={start} end={start + least} title={need} />
      <Segments scene={scene} request={request} x={x} />
      {spot && right > 0 && left < x.width && (
        <text class="remark" x={spot.at} y={MIDDLE}>
          {need}
        </text>
      )}
    </>
  );
}

/** Among more rows than this, only the constraints of the selected flow and of the conflict are drawn. */
const MOST_ROWS_WITH_ALL_TIES = 16;

export function Ties({ rows, focus, x }: { rows: Request[]; focus: Focus; x: Scale }): JSX.Element {
  const positions = new Map(rows.map((request, row) => [request, row]));
  const place = (moment: Moment): [x: number, y: number] | undefined => {
    const { request, side } = moment;
    const row = request && positions.get(request);
    if (!request || row === undefined) return undefined;
    const time = timeOf(moment) ?? request.window[0] + (side === 'end' ? leastDuration(request) : 0);
    return [x(time), row * ROW_HEIGHT + MIDDLE];
  };
  const paths = [...new Set(rows.flatMap(({ ties }) => ties))].flatMap((tie) => {
    const [from, to] = [place(tie.from), place(tie.to)];
    const wanted = rows.length <= MOST_ROWS_WITH_ALL_TIES || tie.inConflict || focus.request?.ties.includes(tie);
    const isVoid = !tie.inConflict && (tie.from.request?.dropped || tie.to.request?.dropped);
    if (!from || !to || from[1] === to[1] || !wanted || isVoid) return [];
    const edge = (Math.sign(to[1] - from[1]) * BAR.height) / 2;
    const [top, bottom] = [from[1] + edge, to[1] - edge];
    const d = `M${from[0]},${top}C${from[0]},${top + edge} ${to[0]},${bottom - 1.4 * edge} ${to[0]},${bottom}`;
    return <path key={d} class={classes('tie', tie.inConflict && 'troubled')} d={d} />;
  });
  return <g>{paths}</g>;
}
