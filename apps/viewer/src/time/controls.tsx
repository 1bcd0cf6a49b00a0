import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { IconButton } from '../widgets/icon.js';
import type { Span } from './clock.js';
import { useNow, useTimeView } from './context.js';

/** Playing crosses the stretch in view in this many seconds. */
const PLAY_TIME = 16;
const BINS = 240;

interface Props {
  activity: Span[];
  filter: { hint: string; query: string; setQuery(query: string): void };
}

/** Play, the slider over a sketch of how much runs when, zoom and the filter. */
export function TimeControls({ activity, filter }: Props): JSX.Element {
  const { clock, extent, span, show, setNow } = useTimeView();
  const now = useNow();
  const length = span[1] - span[0];
  const whole = extent[1] - extent[0];
  const step = clock.step(length / 500);
  const moveTo = (time: number): void => {
    setNow(time);
    if (time < span[0] || time > span[1]) show([time - 0.1 * length, time + 0.9 * length]);
  };
  const [playing, setPlaying] = usePlayer((seconds) => {
    moveTo(now + (seconds * length) / PLAY_TIME);
    return now < extent[1];
  });
  const zoom = (factor: number): void => {
    const centre = now >= span[0] && now <= span[1] ? now : span[0] + length / 2;
    show([centre - (centre - span[0]) * factor, centre + (span[1] - centre) * factor]);
  };
  const toggle = (): void => {
    if (!playing && now >= extent[1]) moveTo(extent[0]);
    setPlaying(!playing);
  };
  const sketch = useMemo(() => sketchOf(activity, extent), [activity, extent]);
  const reading = clock.instant(playing ? Math.floor(now / step) * step : now);
  // Room for a long reading, so that the slider keeps its place under the pointer.
  const readingWidth = Math.round(0.9 * clock.instant((Math.floor(extent[1] / step) - 1) * step).length) + 1;
  const zoomed = length < whole;

  return (
    <div class="controls">
      <IconButton icon={playing ? 'pause' : 'play'} label={playing ? 'Pause' : 'Play'} primary onClick={toggle} />
      <span class="reading" style={{ minWidth: `${readingWidth}ch` }}>
        {reading}
      </span>
      <div class="slider">
        <svg viewBox={`0 0 ${BINS} 1`} preserveAspectRatio="none" aria-hidden="true">
          <path d={sketch} />
          {zoomed && <rect x={(BINS * (span[0] - extent[0])) / whole} width={(BINS * length) / whole} height="1" />}
        </svg>
        <input
          type="range"
          aria-label="Time"
          aria-valuetext={reading}
          min={extent[0]}
          max={extent[1]}
          step={step}
          value={now}
          onInput={(event) => moveTo(event.currentTarget.valueAsNumber)}
        />
      </div>
      <div class="joined">
        <IconButton icon="minus" label="Zoom out" disabled={!zoomed} onClick={() => zoom(2)} />
        <IconButton icon="plus" label="Zoom in" onClick={() => zoom(0.5)} />
        <IconButton icon="fit" label="Show all of the time" disabled={!zoomed} onClick={() => show(extent)} />
      </div>
      <input
        type="search"
        aria-label="Filter"
        placeholder={filter.hint}
        value={filter.query}
        onInput={(event) => filter.setQuery(event.currentTarget.value)}
      />
    </div>
  );
}

/** While playing, calls `advance` at each frame with the seconds since the last, until it returns false. */
function usePlayer(advance: (seconds: number) => boolean): [boolean, (playing: boolean) => void] {
  const [playing, setPlaying] = useState(false);
  const latest = useRef(advance);
  latest.current = advance;
  useEffect(() => {
    if (!playing) return;
    let before = performance.now();
    let frame = requestAnimationFrame(function tick(time) {
      const goesOn = latest.current(Math.max(0, Math.min(time - before, 250)) / 1000);
      before = time;
      if (goesOn) frame = requestAnimationFrame(tick);
      else setPlaying(false);
    });
    return () => cancelAnimationFrame(frame);
  }, [playing]);
  return [playing, setPlaying];
}

function sketchOf(activity: Span[], [first, last]: Span): string {
  const counts = new Float64Array(BINS);
  const bin = (time: number): number => Math.max(0, Math.min(BINS, (BINS * (time - first)) / (last - first)));
  for (const [start, end] of activity) {
    const [from, to] = [bin(start), bin(end)];
    for (let i = Math.floor(from); i < to; i++) counts[i] += Math.min(to, i + 1) - Math.max(from, i);
  }
  const most = Math.max(1e-9, ...counts);
  return `M0,1${Array.from(counts, (count) => `V${(1 - (0.85 * count) / most).toFixed(3)}h1`).join('')}V1Z`;
}
