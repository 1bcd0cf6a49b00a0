import { scaleLinear } from 'd3-scale';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { textWidth, useWidth } from '../widgets/measure.js';
import { useNow, useTimeView } from './context.js';
import { useTimeZoom } from './zoom.js';

/** Time to pixels. Times out of view, Infinity included, come to lie just beyond the edges. */
export interface Scale {
  (time: number): number;
  width: number;
  invert(x: number): number;
}

interface Props {
  name: string;
  rows: number;
  rowHeight: number;
  /** More than this scrolls, and only the rows in sight are drawn. */
  maxHeight: number;
  /** A row to bring into sight. */
  reveal?: number;
  label?(row: number): ComponentChildren;
  /** Stands in for the labels. */
  aside?: ComponentChildren;
  draw(row: number, x: Scale): ComponentChildren;
  underlay?(x: Scale): ComponentChildren;
  onPick?(row: number, time: number, x: Scale): void;
}

const AXIS_HEIGHT = 26;
const BEYOND = 12;

/** Rows over the shared time axis, with the cursor. */
export function TimeChart(props: Props): JSX.Element {
  const { rows, rowHeight, maxHeight, reveal = -1 } = props;
  const view = useTimeView();
  const scroller = useRef<HTMLDivElement>(null);
  const plot = useRef<SVGSVGElement>(null);
  const [axis, width] = useWidth<HTMLDivElement>();
  const [scrolled, setScrolled] = useState(0);
  useTimeZoom(plot, width, view);
  useLayoutEffect(() => {
    const box = scroller.current;
    if (!box || reveal < 0) return;
    const top = reveal * rowHeight;
    if (top < box.scrollTop || top + rowHeight > box.scrollTop + maxHeight)
      box.scrollTop = top - rowHeight * Math.floor(maxHeight / rowHeight / 2);
  }, [reveal, rowHeight, maxHeight]);

  const linear = scaleLinear(view.span, [0, width]);
  const clamped = (time: number): number =>
    time === Infinity
      ? width + BEYOND
      : Math.round(10 * Math.max(-BEYOND, Math.min(linear(time), width + BEYOND))) / 10;
  const x: Scale = Object.assign(clamped, { width, invert: linear.invert });
  const ticks = view.clock.ticks(view.span, Math.max(2, width / 84));
  const height = rows * rowHeight;
  const first = Math.max(0, Math.floor(Math.min(scrolled, height - maxHeight) / rowHeight) - 4);
  const count = width > 0 ? Math.min(rows - first, Math.ceil(maxHeight / rowHeight) + 8) : 0;
  const shown = Array.from({ length: count }, (_, i) => first + i);

  const pick = (event: MouseEvent): void => {
    const { left, top } = (event.currentTarget as Element).getBoundingClientRect();
    const time = linear.invert(event.clientX - left);
    const step = view.clock.step((view.span[1] - view.span[0]) / width / 2);
    view.setNow(Math.round(time / step) * step);
    const row = Math.floor((event.clientY - top) / rowHeight);
    if (row >= 0 && row < rows) props.onPick?.(row, time, x);
  };

  return (
    <div
      class="chart"
      ref={scroller}
      style={{ maxHeight: `${maxHeight + AXIS_HEIGHT}px` }}
      onScroll={(event) => setScrolled(event.currentTarget.scrollTop)}
    >
      <div class="axis-name">{view.clock.name}</div>
      <div class="axis" ref={axis} aria-hidden="true">
        {placeLabels(ticks, x).map(({ label, left }) => (
          <span key={left} style={{ left: `${left}px` }}>
            {label}
          </span>
        ))}
      </div>
      <div class="labels" style={{ height: `${height}px` }}>
        {props.aside ??
          shown.map((row) => (
            <div key={row} class="row" style={{ top: `${row * rowHeight}px`, height: `${rowHeight}px` }}>
              {props.label?.(row)}
            </div>
          ))}
      </div>
      <div class="plot">
        {/* biome-ignore lint/a11y/useKeyWithClickEvents: the row labels and the slider do the same by keyboard */}
        <svg ref={plot} height={height} role="img" aria-label={props.name} onClick={pick}>
          <path class="grid" d={ticks.map(({ time }) => `M${Math.round(x(time)) + 0.5},0v${height}`).join('')} />
          {width > 0 && props.underlay?.(x)}
          {shown.map((row) => (
            <g key={row} transform={`translate(0,${row * rowHeight})`}>
              {props.draw(row, x)}
            </g>
          ))}
        </svg>
        <Cursor x={x} />
      </div>
    </div>
  );
}

function Cursor({ x }: { x: Scale }): JSX.Element | null {
  const left = x(useNow());
  return left < 0 || left > x.width ? null : (
    <div class="cursor" style={{ left: `${Math.min(left, x.width - 1)}px` }} />
  );
}

/** Centres each label on its tick. One that the edge pushes aside gives way to its neighbour. */
function placeLabels(ticks: { time: number; label: string }[], x: Scale): { label: string; left: number }[] {
  const wanted = ticks.map(({ time, label }) => {
    const size = textWidth(label);
    const centred = x(time) - size / 2;
    const left = Math.max(0, Math.min(centred, x.width - size - 1));
    return { label, left, right: left + size + 8, pushed: left !== centred };
  });
  const placed: typeof wanted = [];
  for (const next of wanted.sort((a, b) => Number(a.pushed) - Number(b.pushed))) {
    if (placed.every(({ left, right }) => next.left >= right || next.right <= left)) placed.push(next);
  }
  return placed;
}
