import { ticks } from '../../units/time.js';

export interface Position {
  x: number;
  y: number;
  /** Longitude and latitude, as opposed to a place in a drawing. */
  geographic: boolean;
}

const EARTH_RADIUS = 6371;
/** Kilometres a second: two thirds of the speed in a vacuum. */
const LIGHT_IN_FIBRE = 200_000;

/** Kilometres over the Earth's surface, by the haversine formula. */
export function greatCircle(a: Position, b: Position): number {
  const radians = Math.PI / 180;
  const haversine = (degrees: number): number => Math.sin((degrees * radians) / 2) ** 2;
  const h = haversine(b.y - a.y) + Math.cos(a.y * radians) * Math.cos(b.y * radians) * haversine(b.x - a.x);
  return 2 * EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(h)));
}

export function fibreDelay(kilometres: number): number {
  return ticks(kilometres / LIGHT_IN_FIBRE) / 1e6;
}
