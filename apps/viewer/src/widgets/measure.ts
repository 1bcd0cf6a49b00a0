import { useLayoutEffect, useRef, useState } from 'preact/hooks';

/** The width of the element that gets the reference; 0 until it is laid out. */
export function useWidth<Type extends HTMLElement>(): [{ current: Type | null }, number] {
  const element = useRef<Type>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const target = element.current as Type;
    setWidth(target.clientWidth);
    // A frame later, since redrawing within the observer's own call can resize the element again.
    const observer = new ResizeObserver(() => requestAnimationFrame(() => setWidth(target.clientWidth)));
    observer.observe(target);
    return () => observer.disconnect();
  }, []);
  return [element, width];
}

let ruler: CanvasRenderingContext2D | undefined;

/** In pixels, in the font of the charts. */
export function textWidth(text: string): number {
  if (!ruler) {
    ruler = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
    ruler.font = `11.5px ${getComputedStyle(document.body).fontFamily}`;
  }
  return ruler.measureText(text).width;
}
