import { type ComponentChildren, createContext, type JSX } from 'preact';
import { useContext, useMemo, useState } from 'preact/hooks';
import type { Clock, Span } from './clock.js';

/** The stretch of time that all charts show. */
export interface TimeView {
  clock: Clock;
  extent: Span;
  span: Span;
  /** Shows this stretch, moved and cut to lie within the extent. */
  show(span: Span): void;
  setNow(time: number): void;
}

export const MOST_ZOOM = 1e6;

// Two contexts, so that playing redraws only what depends on the instant.
const View = createContext<TimeView>(undefined as never);
const Now = createContext(0);

export const useTimeView = (): TimeView => useContext(View);
export const useNow = (): number => useContext(Now);

interface Props {
  clock: Clock;
  extent: Span;
  start: { now: number; span?: Span };
  children: ComponentChildren;
}

export function TimeProvider({ clock, extent, start, children }: Props): JSX.Element {
  const [now, setNow] = useState(start.now);
  const [wanted, setWanted] = useState(start.span);
  const view = useMemo((): TimeView => {
    const show = (span: Span): void => setWanted(span[1] - span[0] >= extent[1] - extent[0] ? undefined : span);
    return { clock, extent, span: wanted ? within(wanted, extent) : extent, show, setNow };
  }, [clock, extent, wanted]);
  return (
    <View.Provider value={view}>
      <Now.Provider value={Math.min(Math.max(now, extent[0]), extent[1])}>{children}</Now.Provider>
    </View.Provider>
  );
}

function within([start, end]: Span, [first, last]: Span): Span {
  const length = Math.min(Math.max(end - start, (last - first) / MOST_ZOOM), last - first);
  const from = Math.max(first, Math.min(start, last - length));
  return [from, from + length];
}
