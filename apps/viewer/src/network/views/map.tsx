import { formatRate } from '@amundsen/formats';
import { select as d3Select } from 'd3-selection';
import { type ZoomTransform, zoom, zoomIdentity } from 'd3-zoom';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { useNow } from '../../time/context.js';
import { isZoomGesture, wheelDelta } from '../../time/zoom.js';
import { Card } from '../../widgets/card.js';
import { useWidth } from '../../widgets/measure.js';
import { classes, percent } from '../../widgets/words.js';
import type { Focus, Selection } from '../model/focus.js';
import { layoutOf, type Point } from '../model/layout.js';
import { type Channel, loadAt, windowAt } from '../model/links.js';
import type { Scene } from '../model/scene.js';
import { arrowhead, bundlesOf, figureSpot, fitted, placeNames } from './map-geometry.js';

interface Props {
  scene: Scene;
  focus: Focus;
  select(selection: Selection): void;
  filter(text: string): void;
  takeDown?(channel: Channel, now: number): void;
}

/** With more pairs of linked nodes than this, links that are down are left out, and so are figures. */
const SPARSE = 24;
/** With more nodes than this, only those of the selection are named until the reader zooms in. */
const MOST_NAMES = 60;
const MOST_LINES_TO_AVOID = 200;

/** The network at the chosen instant. */
export function NetworkMap({ scene, focus, select, filter, takeDown }: Props): JSX.Element {
  const now = useNow();
  const [frame, width] = useWidth<HTMLDivElement>();
  const layout = useMemo(() => layoutOf(scene), [scene]);
  const bundles = useMemo(() => bundlesOf(scene.channels.values()), [scene]);
  const sparse = bundles.length <= SPARSE;
  const inside = scene.nodes.length <= 16 && scene.nodes.every((node) => node.length <= 3);
  const radius = inside ? 14 : sparse ? 6 : 3.5;
  const fit = useMemo(
    () => fitted(layout, width, { x: 34, y: 26 }, [170, scene.nodes.length <= 6 ? 250 : 380]),
    [layout, width, scene],
  );
  const { height } = fit;
  const [picture, transform] = usePanZoom(width, height);
  const places = useMemo(
    () =>
      new Map([...fit.places].map(([node, { x, y }]) => [node, { x: transform.applyX(x), y: transform.applyY(y) }])),
    [fit, transform],
  );

  const { request, contested } = focus;
  const segment = request?.run?.segments.find(({ start, end }) => start <= now && now < end);
  const ends = request
    ? [request.flow.from, request.flow.to]
    : focus.channel
      ? [focus.channel.from, focus.channel.to]
      : [];
  const marked = new Set([...ends, ...(segment?.path ?? [])].filter((node) => places.has(node)));
  const names = useMemo(() => {
    if (inside || width === 0) return [];
    const terminals = scene.mission.flows.flatMap(({ from, to }) => [from, to]);
    const others =
      scene.nodes.length <= MOST_NAMES * transform.k ** 2
        ? [...terminals, ...scene.nodes]
        : new Set(terminals).size <= MOST_NAMES / 2
          ? terminals
          : [];
    // From the links of all times, so that names stay where they are while time passes.
    const lineOf = ([{ from, to }]: Channel[]): { from: Point; to: Point } => ({
      from: places.get(from) as Point,
      to: places.get(to) as Point,
    });
    const lines = bundles.length <= MOST_LINES_TO_AVOID ? bundles.map(lineOf) : [];
    const loaded = sparse ? bundles.filter((bundle) => bundle.some(({ peak }) => peak > 0)) : [];
    const figures = loaded.flatMap((bundle) => figureSpot(lineOf(bundle)) ?? []);
    return placeNames([...new Set([...marked, ...others])], {
      places,
      lines,
      figures,
      radius,
      frame: { x: width, y: height },
    });
  }, [scene, places, focus, segment]);

  const strokes = bundles.flatMap((bundle) => strokesOf(bundle, places, now, focus, segment?.links ?? []));
  const shown = strokes.filter(
    ({ up, channel }) => up || sparse || contested.has(channel.id) || channel === focus.channel,
  );
  const onPath = shown.filter((stroke) => stroke.onPath);
  const line = ({ from, to }: Stroke): string => `M${from.x},${from.y}L${to.x},${to.y}`;
  const click = ({ channel, up }: Stroke): void =>
    takeDown && up ? takeDown(channel, now) : select({ kind: 'link', id: channel.id });

  return (
    <Card
      title="Network"
      kind={classes('map', bundles.length > MOST_LINES_TO_AVOID && 'crowded')}
      note={
        takeDown
          ? `Click a link to take it down at ${scene.clock.instant(Math.floor(now))}`
          : `at ${scene.clock.instant(now < 10 ? now : Math.floor(now))}`
      }
      legend={[
        ['idle', 'Up'],
        scene.plan.flows.length > 0 && ['busy', 'Load, by width'],
        shown.some(({ up }) => !up) && ['down', 'Down'],
        !!request?.run && ['path', segment ? `Path of ${request.id}` : `${request.id} is not running`],
        contested.size > 0 && ['blamed', 'Contested'],
      ]}
    >
      <div ref={frame}>
        {/* biome-ignore-start lint/a11y/noStaticElementInteractions: the link rows, their details and the filter do the same by keyboard */}
        <svg ref={picture} height={height} role="img" aria-label="The network at the chosen instant">
          {[...shown.filter((stroke) => !stroke.onPath), ...onPath].map((stroke) => (
            <g key={stroke.channel.id} class={stroke.kind} onClick={() => click(stroke)}>
              <title>{stroke.title}</title>
              {stroke.onPath && (
                <path
                  class="path"
                  data-link={stroke.channel.id}
                  d={line(stroke)}
                  stroke-width={thickness(stroke, sparse) + 7}
                />
              )}
              <path class="reach" d={line(stroke)} />
              <path class="wire" d={line(stroke)} stroke-width={thickness(stroke, sparse)} />
              {sparse && (stroke.share > 0 || stroke.oneWay) && !stroke.onPath && (
                <path class="head" d={arrowhead(stroke.from, stroke.to, 3 + thickness(stroke, sparse) / 2, 0.78)} />
              )}
            </g>
          ))}
          <path
            class="heading-to"
            d={onPath.map(({ from, to }) => arrowhead(from, to, sparse ? 6 : 4, sparse ? 0.78 : 0.55)).join('')}
          />
          {[...places].map(([node, { x, y }]) => (
            <g
              key={node}
              class={classes('node', marked.has(node) && 'marked', ends.includes(node) && 'end')}
              onClick={() => filter(node)}
            >
              <title>{node}</title>
              <circle cx={x} cy={y} r={radius + (!inside && ends.includes(node) ? 1.5 : 0)} />
              {inside && (
                <text x={x} y={y}>
                  {node}
                </text>
              )}
            </g>
          ))}
          {sparse && shown.map((stroke) => <Share key={stroke.channel.id} {...stroke} />)}
          {names.map(({ node, text, x, y }) => (
            <text key={node} class={classes('name', marked.has(node) && 'marked')} x={x} y={y}>
              {text}
            </text>
          ))}
        </svg>
        {/* biome-ignore-end lint/a11y/noStaticElementInteractions: see above */}
      </div>
    </Card>
  );
}

function Share({ from, to, share }: Stroke): JSX.Element | null {
  const spot = figureSpot({ from, to });
  if (share === 0 || !spot) return null;
  return (
    <g class="share" transform={`translate(${spot.x},${spot.y})`}>
      <rect x="-17" y="-8" width="34" height="16" rx="8" />
      <text>{percent(share)}</text>
    </g>
  );
}

interface Stroke {
  channel: Channel;
  from: Point;
  to: Point;
  up: boolean;
  /** Of the capacity that is in use. */
  share: number;
  onPath: boolean;
  oneWay: boolean;
  kind: string;
  title: string;
}

/** One line for each link and its opposite, drawn for the direction that matters more. Parallel links lie side by side. */
function strokesOf(bundle: Channel[], places: Map<string, Point>, now: number, focus: Focus, path: string[]): Stroke[] {
  const forth = bundle.filter(({ from }) => from === bundle[0].from);
  const back = bundle.filter(({ from }) => from !== bundle[0].from);
  const count = Math.max(forth.length, back.length);
  const [a, b] = [places.get(bundle[0].from) as Point, places.get(bundle[0].to) as Point];
  const length = Math.hypot(b.x - a.x, b.y - a.y) || 1;
  return Array.from({ length: count }, (_, i) => {
    const states = [forth[i], back[i]].filter(Boolean).map((channel) => {
      const capacity = windowAt(channel, now)?.capacity;
      const load = loadAt(channel, now);
      const share = load > 0 ? Math.min(load / (capacity ?? 0), 9.99) : 0;
      const [up, onPath, blamed] = [capacity !== undefined, path.includes(channel.id), focus.contested.has(channel.id)];
      const text = `${channel.id}: ${up ? `${formatRate(load)} of ${formatRate(capacity ?? 0)}` : 'down'}`;
      const weight = 80 * +(channel === focus.channel) + 40 * +onPath + 20 * +blamed + +up + share;
      return { channel, up, share, onPath, blamed, text, weight };
    });
    const { channel, up, share, onPath, blamed } = states.reduce((top, state) =>
      state.weight > top.weight ? state : top,
    );
    const offset = (11 * (i - (count - 1) / 2)) / length;
    const [start, end] = [a, b].map(({ x, y }) => ({ x: x - (b.y - a.y) * offset, y: y + (b.x - a.x) * offset }));
    const [from, to] = channel === forth[i] ? [start, end] : [end, start];
    const kind = classes(
      'link',
      !up && 'down',
      share > 0 && 'busy',
      blamed && 'blamed',
      channel === focus.channel && 'chosen',
    );
    const title = states.map(({ text }) => text).join('\n');
    return { channel, from, to, up, share, onPath, oneWay: states.length === 1, kind, title };
  });
}

function thickness({ share }: Stroke, sparse: boolean): number {
  return sparse ? 1.5 + 4.5 * Math.min(share, 1) : 1 + 3.5 * Math.min(share, 1);
}

function usePanZoom(width: number, height: number): [{ current: SVGSVGElement | null }, ZoomTransform] {
  const element = useRef<SVGSVGElement>(null);
  const [transform, setTransform] = useState(zoomIdentity);
  useLayoutEffect(() => {
    const behaviour = zoom<SVGSVGElement, unknown>()
      .filter(isZoomGesture)
      .wheelDelta(wheelDelta)
      .clickDistance(4)
      .scaleExtent([1, 40])
      .translateExtent([
        [0, 0],
        [width, height],
      ])
      .on('zoom', (event) => setTransform(event.transform));
    d3Select(element.current as SVGSVGElement)
      .call(behaviour)
      .property('__zoom', zoomIdentity);
    setTransform(zoomIdentity);
  }, [width, height]);
  return [element, transform];
}
