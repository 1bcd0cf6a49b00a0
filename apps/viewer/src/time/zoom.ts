import { select } from 'd3-selection';
import { type D3ZoomEvent, zoom, zoomIdentity } from 'd3-zoom';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import { MOST_ZOOM, type TimeView } from './context.js';

/** The plain wheel and a single finger are left to scroll the page. */
export function isZoomGesture(event: WheelEvent | TouchEvent | MouseEvent): boolean {
  if ('touches' in event) return event.touches.length > 1;
  return event.type === 'wheel' ? event.ctrlKey || event.metaKey : event.button === 0;
}

/** d3 takes Ctrl for a pinch and makes it ten times as strong, which is too much for a notch of a real wheel. */
export function wheelDelta({ deltaY, deltaMode }: WheelEvent): number {
  return Math.max(-0.5, Math.min(0.5, -deltaY * (deltaMode ? 0.5 : 0.02)));
}

/** Lets the user zoom and drag the shared stretch of time on this element. */
export function useTimeZoom(element: { current: SVGSVGElement | null }, width: number, view: TimeView): void {
  const behaviour = useMemo(
    () => zoom<SVGSVGElement, unknown>().filter(isZoomGesture).wheelDelta(wheelDelta).clickDistance(4),
    [],
  );
  useLayoutEffect(() => {
    if (!element.current) return;
    const { extent, span, show } = view;
    const whole = extent[1] - extent[0];
    const box: [[number, number], [number, number]] = [
      [0, 0],
      [width, 0],
    ];
    behaviour.scaleExtent([1, MOST_ZOOM]).extent(box).translateExtent(box);
    behaviour.on('zoom', ({ sourceEvent, transform }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      const start = extent[0] + (transform.invertX(0) / width) * whole;
      if (sourceEvent) show([start, start + whole / transform.k]);
    });
    const current = zoomIdentity
      .scale(whole / (span[1] - span[0]))
      .translate((-width * (span[0] - extent[0])) / whole, 0);
    // Setting the property, unlike `behaviour.transform`, raises no event in the middle of a gesture.
    select(element.current).call(behaviour).property('__zoom', current);
  }, [behaviour, element, width, view]);
}
