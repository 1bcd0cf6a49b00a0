import type { Suggestion } from 'amundsen';
import type { ComponentChildren, JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Span } from '../../time/clock.js';
import { TimeProvider, useTimeView } from '../../time/context.js';
import { TimeControls } from '../../time/controls.js';
import { Patterns } from '../../time/marks.js';
import { Faults } from '../../widgets/heading.js';
import { filtered, firstOfInterest, focusOf, instantOf, type Selection } from '../model/focus.js';
import type { Channel } from '../model/links.js';
import type { MissionReport } from '../model/report.js';
import { type Request, type Scene, sceneOf, spanOf } from '../model/scene.js';
import { Changes } from './changes.js';
import { Details } from './details.js';
import { Loads } from './loads.js';
import { NetworkMap } from './map.js';
import { Summary } from './summary.js';
import { MOST_ROWS, Timeline } from './timeline.js';
import { Trouble } from './trouble.js';

/** What the playground can do beyond showing. */
export interface Actions {
  takeDown(channel: Channel, now: number): void;
  apply(suggestion: Suggestion): void;
}

interface Props {
  title: string;
  report: MissionReport;
  tools?: ComponentChildren;
  actions?: Actions;
}

export function MissionPage(props: Props): JSX.Element {
  const scene = useMemo(() => sceneOf(props.report), [props.report]);
  const first = useMemo(() => firstOfInterest(scene), [scene]);
  return (
    <TimeProvider clock={scene.clock} extent={scene.extent} start={opening(scene, first)}>
      <Body {...props} scene={scene} first={first} />
    </TimeProvider>
  );
}

function Body({ title, report, tools, actions, scene, first }: Props & { scene: Scene; first?: Request }): JSX.Element {
  const [chosen, setChosen] = useState<Selection>();
  const [query, setQuery] = useState('');
  const { span, show, setNow } = useTimeView();
  const focus = useMemo(() => {
    const exists = chosen && (chosen.kind === 'flow' ? scene.requests : scene.channels).has(chosen.id);
    return focusOf(scene, exists ? chosen : first && { kind: 'flow', id: first.id });
  }, [scene, chosen, first]);
  const { requests, channels } = useMemo(() => filtered(scene, query), [scene, query]);
  const activity = useMemo(() => {
    const shown = [...scene.requests.values()].filter(({ run }) => run || scene.plan.flows.length === 0);
    return shown.map(spanOf);
  }, [scene]);

  /** Selects, and for a flow also goes to its time. */
  const visit = (selection: Selection): void => {
    setChosen(selection);
    const request = selection.kind === 'flow' && scene.requests.get(selection.id);
    if (!request) return;
    const [start, end] = spanOf(request);
    const length = span[1] - span[0];
    setNow(instantOf(scene, request));
    if (start < span[0] || Math.min(end, start + length / 2) > span[1])
      show([start - length / 4, start + 0.75 * length]);
  };

  return (
    <div class="report">
      <Patterns />
      <Summary title={title} scene={scene} valid={report.faults.length === 0} tools={tools} visit={visit} />
      <Faults faults={report.faults} />
      <Changes scene={scene} visit={visit} />
      <Trouble scene={scene} focus={focus} requests={requests} visit={visit} apply={actions?.apply} />
      <TimeControls activity={activity} filter={{ hint: 'Filter by flow, node or link', query, setQuery }} />
      <div class="columns">
        <div class="column">
          <Timeline scene={scene} focus={focus} requests={requests} select={setChosen} visit={visit} />
          <Loads scene={scene} focus={focus} channels={channels} select={setChosen} />
        </div>
        <div class="column">
          <NetworkMap scene={scene} focus={focus} select={setChosen} filter={setQuery} takeDown={actions?.takeDown} />
          <Details scene={scene} focus={focus} visit={visit} takeDown={actions?.takeDown} />
        </div>
      </div>
    </div>
  );
}

const OPENING_FLOWS = 220;

/** A large mission opens on a stretch in which a typical flow is wide enough for its name, a small one on its flows. */
function opening(scene: Scene, first: Request | undefined): { now: number; span?: Span } {
  const now = first ? instantOf(scene, first) : 0;
  if (scene.plan.flows.length <= MOST_ROWS) {
    const [start, end] = busySpan(scene);
    const margin = (end - start) / 5;
    return end > start && end - start < scene.extent[1] / 4 ? { now, span: [start - margin, end + margin] } : { now };
  }
  const lengths = [...scene.requests.values()].map(spanOf).map(([start, end]) => end - start);
  const length = Math.min(
    9 * lengths.sort((a, b) => a - b)[lengths.length >> 1],
    (OPENING_FLOWS * scene.extent[1]) / lengths.length,
  );
  const fitting = innerWidth < 600 ? 0.4 * length : length;
  return fitting < scene.extent[1] / 2 ? { now, span: [now - fitting / 4, now + 0.75 * fitting] } : { now };
}

function busySpan({ requests, extent }: Scene): Span {
  const spans = [...requests.values()].map(spanOf);
  return spans.reduce(
    ([first, last], [start, end]): Span => [Math.min(first, start), Math.max(last, end)],
    [extent[1], 0],
  );
}
