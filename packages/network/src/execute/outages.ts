import type { Link, LinkWindow } from '../model/mission.js';
import { RefusedObservation } from './types.js';

interface Outage {
  readonly start: number;
  end: number;
}

/** The mission's links, less the times at which they were reported down. Times are in seconds. */
export class Outages {
  /** By directed link. Never changed in place, so that a refused observation leaves nothing behind. */
  constructor(
    private readonly original: readonly Link[],
    private readonly byLink: ReadonlyMap<string, readonly Outage[]> = new Map(),
  ) {}

  down(link: string, duplex: boolean, start: number, end: number): Outages {
    if (end <= start) throw new RefusedObservation(`the outage would end at ${end} s, and it is ${start} s already`);
    return this.changing(link, duplex, (outages) => [...outages, { start, end }]);
  }

  /** Ends the outages that were reported. The mission's own windows stay as they are. */
  up(link: string, duplex: boolean, time: number): Outages {
    const next = this.changing(link, duplex, (outages) =>
      outages.map(({ start, end }) => ({ start, end: Math.min(end, time) })),
    );
    if (this.named(link, duplex).some((id) => this.byLink.get(id)?.some(({ end }) => end > time))) return next;
    throw new RefusedObservation(`link ${JSON.stringify(link)} was not reported down`);
  }

  /** A duplex link with an outage becomes two links, under the ids that its directions had. */
  links(): Link[] {
    return this.original.flatMap((link) => {
      const directions = directionsOf(link);
      if (!directions.some(({ id }) => this.byLink.has(id))) return [link];
      return directions.map((direction) => {
        const outages = this.byLink.get(direction.id);
        return outages
          ? { ...direction, available: outages.reduce(without, link.available ?? [[0, null]]) }
          : direction;
      });
    });
  }

  private changing(link: string, duplex: boolean, change: (outages: readonly Outage[]) => Outage[]): Outages {
    const byLink = new Map(this.byLink);
    for (const id of this.named(link, duplex)) byLink.set(id, change(byLink.get(id) ?? []));
    return new Outages(this.original, byLink);
  }

  private named(id: string, duplex: boolean): string[] {
    const entries = this.original.map(directionsOf);
    const own = entries.find((directions) => directions.some((direction) => direction.id === id));
    if (!own) throw new RefusedObservation(`unknown link ${JSON.stringify(id)}`);
    if (!duplex) return [id];
    if (own.length === 2) return own.map((direction) => direction.id);
    const back = entries.flat().filter(({ from, to }) => from === own[0].to && to === own[0].from);
    if (back.length === 1) return [id, back[0].id];
    throw new RefusedObservation(`link ${JSON.stringify(id)} has ${back.length} opposites: report each link by itself`);
  }
}

function directionsOf({ duplex, ...link }: Link): (Link & { id: string })[] {
  const { id, from, to } = link;
  const forward = { ...link, id: id ?? `${from}-${to}` };
  return duplex
    ? [forward, { ...link, from: to, to: from, id: id === undefined ? `${to}-${from}` : `${id}:reverse` }]
    : [forward];
}

function without(windows: LinkWindow[], outage: Outage): LinkWindow[] {
  if (outage.end <= outage.start) return windows;
  return windows.flatMap((window) => {
    const { start, end, ...values } = Array.isArray(window) ? { start: window[0], end: window[1] } : window;
    const parts = [
      [start, Math.min(end ?? Infinity, outage.start)],
      [Math.max(start, outage.end), end ?? Infinity],
    ];
    return parts
      .filter(([from, to]) => from < to)
      .map(([from, to]) => ({ start: from, end: to < Infinity ? to : null, ...values }));
  });
}
