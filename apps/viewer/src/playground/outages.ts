import type { Link, Mission } from 'amundsen';
import { directionsOf } from '../network/model/links.js';
import type { Outage } from './protocol.js';

/** The mission with a link's windows cut off at the start of the outage. */
export function withOutage(mission: Mission, { link: id, start: cut }: Outage): Mission {
  const shortened = (link: Link): Link => ({
    ...link,
    available: (link.available ?? [[0, null]])
      .map((window) => (Array.isArray(window) ? { start: window[0], end: window[1] } : window))
      .filter(({ start }) => start < cut)
      .map((window) => ({ ...window, end: Math.min(window.end ?? Infinity, cut) })),
  });
  const isHit = (link: Link): boolean => directionsOf(link).some((direction) => direction.id === id);
  return { ...mission, links: mission.links.map((link) => (isHit(link) ? shortened(link) : link)) };
}
