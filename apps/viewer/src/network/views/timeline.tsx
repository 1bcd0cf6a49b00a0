import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { TimeChart } from '../../time/chart.js';
import { Card } from '../../widgets/card.js';
import { RowLabel } from '../../widgets/row-label.js';
import { counted } from '../../widgets/words.js';
import type { Focus, Selection } from '../model/focus.js';
import type { Request, Scene } from '../model/scene.js';
import { FlowRow, ROW_HEIGHT, Ties } from './flow-row.js';
import { Lanes } from './lanes.js';

/** More flows than this are packed into lanes. */
export const MOST_ROWS = 40;

interface Props {
  scene: Scene;
  focus: Focus;
  requests: Request[];
  select(selection: Selection): void;
  visit(selection: Selection): void;
}

export function Timeline({ scene, focus, requests, select, visit }: Props): JSX.Element {
  const running = useMemo(() => requests.filter(({ run }) => run), [requests]);
  const packed = running.length > MOST_ROWS;
  const inFocus = focus.request ? [focus.request.id, ...focus.related] : [];
  const rows = packed ? inFocus.flatMap((id) => scene.requests.get(id) ?? []) : requests;
  const step = (by: number): void => {
    const next = requests[focus.request ? requests.indexOf(focus.request) + by : 0];
    if (next) visit({ kind: 'flow', id: next.id });
  };
  const all = scene.requests.size;
  const some = (test: (request: Request) => unknown): boolean => rows.some(test);

  return (
    <Card
      title="Flows"
      kind="timeline"
      note={
        requests.length < all
          ? `${requests.length} of ${counted(all, 'flow')}`
          : running.length > 0 && 'Select a flow to see its path and why it waits'
      }
      legend={[
        packed && ['packed', 'One flow'],
        running.length > 0 && ['run', 'Runs'],
        some(({ slack }) => slack) && ['slack', 'Slack'],
        some(({ run, window }) => run && run.start > window[0]) && ['wait', 'Waits'],
        running.some(({ run }) => run && run.segments.length > 1) && ['reroute', 'Reroute'],
        some(({ ties }) => ties.length) && ['tie', 'Constraint'],
        some(({ run }) => !run) && ['window', 'May run'],
        some(({ dropped }) => dropped) && ['conflict', 'Dropped'],
        !some(({ dropped }) => dropped) &&
          some(({ inConflict, run }) => inConflict && !run) && ['conflict', 'Time it needs, in conflict'],
        focus.rivals.size > 0 && ['rival', 'In its way'],
      ]}
    >
      {packed && <Lanes requests={running} focus={focus} select={select} step={step} />}
      {rows.length > 0 && (
        <TimeChart
          name="The flows over time"
          rows={rows.length}
          rowHeight={ROW_HEIGHT}
          maxHeight={(packed ? 4.5 : 11.5) * ROW_HEIGHT}
          reveal={focus.request && rows.indexOf(focus.request)}
          label={(row) => {
            const { id, flow, dropped, inConflict } = rows[row];
            return (
              <RowLabel
                name={id}
                note={`${flow.from} → ${flow.to}`}
                selected={rows[row] === focus.request}
                troubled={inConflict || dropped !== undefined}
                onPick={() => visit({ kind: 'flow', id })}
              />
            );
          }}
          draw={(row, x) => <FlowRow scene={scene} request={rows[row]} focus={focus} x={x} />}
          underlay={(x) => <Ties rows={rows} focus={focus} x={x} />}
          onPick={(row) => select({ kind: 'flow', id: rows[row].id })}
        />
      )}
      {requests.length === 0 && (
        <p class="empty">{all > 0 ? 'No flow matches the filter.' : 'The mission has no flows.'}</p>
      )}
    </Card>
  );
}
