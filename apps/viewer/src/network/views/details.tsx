import { formatRate } from '@amundsen/formats';
import type { PlannedFlow } from 'amundsen';
import type { ComponentChildren, JSX } from 'preact';
import { type Clock, formatNumber } from '../../time/clock.js';
import { useNow, useTimeView } from '../../time/context.js';
import { Card } from '../../widgets/card.js';
import { Chips } from '../../widgets/chips.js';
import { counted, listed, percent } from '../../widgets/words.js';
import type { Focus, Selection } from '../model/focus.js';
import { type Channel, flowsAt, loadAt, outagesOf, windowAt } from '../model/links.js';
import { leastDuration, type Moment, type Request, rateOf, type Scene, type Tie } from '../model/scene.js';
import { rerouteCause, waitOf } from '../model/waiting.js';

interface Props {
  scene: Scene;
  focus: Focus;
  visit(selection: Selection): void;
  takeDown?(channel: Channel, now: number): void;
}

/** The selected flow or link, in words. */
export function Details(props: Props): JSX.Element | null {
  const { request, channel } = props.focus;
  if (request) return <FlowDetails {...props} request={request} />;
  return channel ? <LinkDetails {...props} channel={channel} /> : null;
}

function Fact({ name, children }: { name: string; children: ComponentChildren }): JSX.Element | null {
  return children ? (
    <>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </>
  ) : null;
}

function FlowDetails({ scene, focus, request, visit }: Props & { request: Request }): JSX.Element {
  const { id, flow, run, window, dropped, ties } = request;
  const { clock } = scene;
  const limits = [
    typeof flow.maxDelay === 'number' && `delay ${clock.length(flow.maxDelay)}`,
    typeof flow.maxLoss === 'number' && `loss ${formatNumber(100 * flow.maxLoss)}%`,
    typeof flow.maxHops === 'number' && counted(flow.maxHops, 'hop'),
    flow.pinned && 'one path',
  ];
  const chips = (kind: Selection['kind'], names: string[] = []): JSX.Element | false =>
    names.length > 0 && <Chips names={names} onPick={(name) => visit({ kind, id: name })} />;
  return (
    <Card title={id} kind="details" note={`${flow.from} → ${flow.to}, ${formatRate(rateOf(request))}`}>
      <p class="lead">{story(scene, request)}</p>
      {run && <Route scene={scene} request={request} run={run} />}
      <dl class="facts">
        <Fact name="Slack">{slackText(clock, request)}</Fact>
        <Fact name="Asks for">
          {clock.length(leastDuration(request))}
          {window[1] < Infinity
            ? ` between ${clock.instant(window[0])} and ${clock.instant(window[1])}`
            : ` from ${clock.instant(window[0])} on`}
          {flow.optional && `; optional, utility ${formatNumber(flow.utility ?? 1)}`}
        </Fact>
        <Fact name="Limits">{limits.filter(Boolean).join(', ')}</Fact>
        <Fact name="FEC">{run?.fec && `${run.fec.parity} parity for every ${counted(run.fec.source, 'packet')}`}</Fact>
        <Fact name="Constraints">
          {ties.length > 0 && ties.map((tie) => <div key={tie}>{tieText(clock, tie)}</div>)}
        </Fact>
        <Fact name={focus.rivals.size > 0 ? 'Lost to' : 'See also'}>
          {chips('flow', [...(focus.rivals.size > 0 ? focus.rivals : focus.related)])}
        </Fact>
        <Fact name="On links">{chips('link', dropped?.links)}</Fact>
      </dl>
    </Card>
  );
}

function story(scene: Scene, request: Request): string {
  const { run, dropped, window, inConflict } = request;
  const { clock, plan } = scene;
  if (dropped) return `Dropped. ${dropped.reason}`;
  if (inConflict && !run) {
    const others = plan.conflict?.flows.filter((id) => id !== request.id) ?? [];
    return others.length > 0 ? `It cannot run together with ${listed(others)}.` : 'It cannot run, even alone.';
  }
  if (!run) return plan.conflict ? 'It is not part of this conflict.' : 'It is not planned.';
  const runs = `runs from ${clock.instant(run.start)} to ${clock.instant(run.end)}.`;
  if (run.start <= window[0]) return `It starts at once and ${runs}`;
  return `It waits ${clock.length(run.start - window[0])}, then ${runs} ${waitOf(scene, request)?.sentence ?? ''}`;
}

function Route({ scene, request, run }: { scene: Scene; request: Request; run: PlannedFlow }): JSX.Element {
  const now = useNow();
  const { setNow } = useTimeView();
  return (
    <ol class="route">
      {run.segments.map(({ start, end, path }, i) => {
        const cause = rerouteCause(scene, request, i);
        return (
          <li key={start}>
            <button type="button" aria-current={start <= now && now < end} onClick={() => setNow(start)}>
              <span class="muted">{scene.clock.instant(start)}</span>
              <span>
                <span class="hops">{path.join(' → ')}</span> {cause && <small>as {cause}</small>}
              </span>
            </button>
          </li>
        );
      })}
    </ol>
  );
}

function slackText(clock: Clock, { slack }: Request): string | undefined {
  if (!slack) return undefined;
  const { earliestStart, latestStart } = slack;
  if (latestStart === null) return `it may start at any time from ${clock.instant(earliestStart)} on`;
  if (latestStart === earliestStart) return 'none: it must start on time';
  const range = `between ${clock.instant(earliestStart)} and ${clock.instant(latestStart)}`;
  return `${clock.length(latestStart - earliestStart)}: it may start ${range}`;
}

function tieText({ length }: Clock, { constraint: { min = 0, max = null }, from, to }: Tie): string {
  const event = ({ request, side }: Moment): string => (request ? `${request.id} ${side}s` : 'the mission starts');
  const range = (): string => {
    if (min === null) return max === null ? 'before or' : `at most ${length(max)}`;
    if (max === null) return min === 0 ? '' : `at least ${length(min)}`;
    return min === max ? length(min) : `${length(min)} to ${length(max)}`;
  };
  return `${event(to)} ${range()} after ${event(from)}`;
}

function LinkDetails({ scene, channel, visit, takeDown }: Props & { channel: Channel }): JSX.Element {
  const now = useNow();
  const { instant } = scene.clock;
  const window = windowAt(channel, now);
  const flows = flowsAt(channel, now);
  const outages = outagesOf(channel).filter(([start]) => start < scene.extent[1]);
  const next = outages.find(([, end]) => end > now);
  const state = window ? `carries ${formatRate(loadAt(channel, now))} of ${formatRate(window.capacity)}` : 'is down';
  const until = next && (next[1] < Infinity ? `to ${instant(next[1])}` : 'on');
  return (
    <Card title={`Link ${channel.id}`} kind="details" note={`${channel.from} → ${channel.to}`}>
      <p class="lead">
        At {instant(now)} it {state}.
      </p>
      <dl class="facts">
        <Fact name="Flows on it">
          {flows.length > 0 && <Chips names={flows} onPick={(id) => visit({ kind: 'flow', id })} />}
        </Fact>
        <Fact name="Load">
          {channel.peak > 0 && `${percent(channel.mean)} on average, ${percent(channel.peak)} at its peak`}
        </Fact>
        <Fact name="Delay">{window && window.delay > 0 && scene.clock.length(window.delay)}</Fact>
        <Fact name="Outages">
          {outages.length || 'none'}
          {next && `; down from ${instant(next[0])} ${until}`}
        </Fact>
      </dl>
      {takeDown && window && (
        <button type="button" class="action" onClick={() => takeDown(channel, now)}>
          Take it down from now on
        </button>
      )}
    </Card>
  );
}
