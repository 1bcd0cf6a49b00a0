import type { JSX } from 'preact';
import { textWidth } from '../widgets/measure.js';
import type { Scale } from './chart.js';

interface BarProps {
  x: Scale;
  start: number;
  end: number;
  y: number;
  height: number;
  kind: string;
  /** From long to short: the first that fits is written in the bar. */
  labels?: string[];
  title?: string;
}

/** A stretch of time. However short, it stays visible. */
export function Bar({ x, start, end, y, height, kind, labels = [], title }: BarProps): JSX.Element | null {
  const [left, right] = [x(start), x(end)];
  if (right < 0 || left > x.width) return null;
  const room = Math.min(right, x.width) - Math.max(left, 0) - 9;
  const label = height >= 13 && room > 4 && labels.find((text) => textWidth(text) <= room);
  return (
    <g class={kind}>
      {title && <title>{title}</title>}
      <rect x={left} y={y} width={Math.max(right - left, 1.5)} height={height} rx={Math.min(3, height / 4)} />
      {label && (
        <text x={Math.max(left, 0) + 6} y={y + height / 2}>
          {label}
        </text>
      )}
    </g>
  );
}

/** The outline of a step function, closed along `base`. Each value holds from its time until the next. */
export function stepArea(times: ArrayLike<number>, heightAt: (step: number) => number, x: Scale, base: number): string {
  let pixel = x(times[0] ?? 0);
  let path = `M${pixel},${base}`;
  // Of the steps within one pixel only the highest is drawn, so that no peak is lost.
  let top = Infinity;
  for (let i = 0; i < times.length && pixel <= x.width; i++) {
    const [level, next] = [base - heightAt(i), x(times[i + 1] ?? Infinity)];
    if (next < 0) continue;
    if (next - pixel < 1) {
      top = Math.min(top, level);
      continue;
    }
    if (top < level) path += `V${top.toFixed(1)}H${pixel + 1}`;
    path += `V${level.toFixed(1)}H${next}`;
    [pixel, top] = [next, Infinity];
  }
  return `${path}V${base}Z`;
}

/** The fills that the style sheet refers to. Hatching tells outages and conflicts apart without colour. */
export function Patterns(): JSX.Element {
  return (
    <svg class="patterns" aria-hidden="true">
      {['outage', 'conflict'].map((name) => (
        <pattern
          key={name}
          id={`hatch-${name}`}
          width="5"
          height="5"
          patternUnits="userSpaceOnUse"
          patternTransform="rotate(45)"
        >
          <rect width="1.4" height="5" />
        </pattern>
      ))}
      <marker id="arrow" viewBox="0 0 6 6" refX="5" refY="3" markerWidth="5" markerHeight="5" orient="auto">
        <path d="M0,0L6,3L0,6Z" />
      </marker>
    </svg>
  );
}
