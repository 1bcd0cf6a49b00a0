import type { PlannedFlow } from 'amundsen';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { type Scale, TimeChart } from '../../time/chart.js';
import { useTimeView } from '../../time/context.js';
import { packLanes } from '../../time/intervals.js';
import { Bar } from '../../time/marks.js';
import { IconButton } from '../../widgets/icon.js';
import { classes, counted } from '../../widgets/words.js';
import type { Focus, Selection } from '../model/focus.js';
import type { Request } from '../model/scene.js';

interface Props {
  requests: Request[];
  focus: Focus;
  select(selection: Selection): void;
  step(by: number): void;
}

const HEIGHT = 342;
const NAMED_LANE = 18;
/** With more flows in view than this there is no room for names, and each lane is one shape. */
const MOST_NAMED = 450;

/** Many flows at once, packed side by side. */
export function Lanes({ requests, focus, select, step }: Props): JSX.Element {
  const { span } = useTimeView();
  const all = useMemo(() => packLanes(requests.flatMap(({ run }) => run ?? [])), [requests]);
  const inView = all.map((lane) => lane.filter(({ start, end }) => end > span[0] && start < span[1]));
  const lanes = inView.slice(0, Math.max(3, inView.findLastIndex((lane) => lane.length > 0) + 1));
  const count = lanes.reduce((sum, lane) => sum + lane.length, 0);
  const named = count <= MOST_NAMED;
  const height = named ? NAMED_LANE : Math.max(3, Math.min(NAMED_LANE, Math.floor(HEIGHT / lanes.length)));
  const kindOf = ({ id }: PlannedFlow): string =>
    classes(id === focus.request?.id && 'chosen', focus.rivals.has(id) && 'rival');

  const draw = (row: number, x: Scale): JSX.Element => {
    const bar = { x, y: height > 6 ? 1.5 : 0.5, height: height - (height > 6 ? 3 : 1) };
    const box = ({ start, end }: PlannedFlow): string =>
      `M${x(start)},${bar.y}H${Math.max(x(end) - 0.5, x(start) + 0.7)}v${bar.height}H${x(start)}Z`;
    const reroutes = named ? lanes[row].flatMap(({ segments }) => segments.slice(1)) : [];
    return (
      <>
        {!named && <path class="lane" d={lanes[row].map(box).join('')} />}
        {lanes[row].map(
          (run) =>
            (named || kindOf(run)) && (
              <Bar
                key={run.id}
                {...bar}
                kind={`packed ${kindOf(run)}`}
                start={run.start}
                end={run.end}
                labels={[run.id]}
                title={run.id}
              />
            ),
        )}
        <path class="notch" d={reroutes.map(({ start }) => `M${x(start) - 2},${bar.y}h4l-2,3Z`).join('')} />
      </>
    );
  };
  const pick = (row: number, time: number, x: Scale): void => {
    const hit = lanes[row].find(({ start, end }) => x(start) - 2 <= x(time) && x(time) <= x(end) + 2);
    if (hit) select({ kind: 'flow', id: hit.id });
  };

  return (
    <TimeChart
      name="All flows, packed into lanes"
      rows={lanes.length}
      rowHeight={height}
      maxHeight={HEIGHT}
      reveal={lanes.findIndex((lane) => lane.some(({ id }) => id === focus.request?.id))}
      aside={
        <div class="aside">
          <b>{counted(count, 'flow')}</b>
          <small>{count < requests.length ? `in view, of ${requests.length.toLocaleString('en')}` : 'in view'}</small>
          <div class="joined">
            <IconButton icon="previous" label="Previous flow" onClick={() => step(-1)} />
            <IconButton icon="next" label="Next flow" onClick={() => step(1)} />
          </div>
        </div>
      }
      draw={draw}
      onPick={pick}
    />
  );
}
