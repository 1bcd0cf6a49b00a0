import { fold } from '../../input/suggest.js';
import type { Where } from '../source.js';
import type { Position } from './distance.js';
import type { GraphEdge, GraphNode } from './graph.js';

/** The free attributes that GraphML, GML and node-link JSON give to nodes and edges, under any spelling. */
export class Attributes {
  private readonly values = new Map<string, unknown>();

  constructor(entries: Iterable<[string, unknown]>) {
    for (const [key, value] of entries) if (value !== null && value !== '') this.values.set(fold(key), value);
  }

  /** The value of the first of `keys` that is there. */
  get(...keys: string[]): unknown {
    for (const key of keys) if (this.values.has(key)) return this.values.get(key);
    return undefined;
  }

  text(...keys: string[]): string | undefined {
    const value = this.get(...keys);
    return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
  }

  number(...keys: string[]): number | undefined {
    return finite(this.get(...keys));
  }
}

function finite(value: unknown): number | undefined {
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined;
}

export function nodeOf(id: string, attributes: Attributes, where: Where): GraphNode {
  return { id, label: attributes.text('label', 'name'), position: positionOf(attributes), where };
}

function positionOf(attributes: Attributes): Position | undefined {
  const pos = attributes.get('pos');
  const candidates: [number | undefined, number | undefined, boolean][] = [
    [attributes.number('longitude', 'lon', 'lng', 'long'), attributes.number('latitude', 'lat'), true],
    Array.isArray(pos) ? [finite(pos[0]), finite(pos[1]), true] : [undefined, undefined, true],
    [attributes.number('x'), attributes.number('y'), false],
  ];
  for (const [x, y, geographic] of candidates) if (x !== undefined && y !== undefined) return { x, y, geographic };
  return undefined;
}

export function edgeOf(ends: Pick<GraphEdge, 'from' | 'to' | 'directed' | 'where'>, attributes: Attributes): GraphEdge {
  const withUnit = (keys: string[], units: string[]): string | undefined => {
    for (const unit of units) {
      const value = attributes.text(...keys.map((key) => key + unit));
      if (value !== undefined) return `${value} ${unit}`;
    }
    return undefined;
  };
  const rates = ['capacity', 'bandwidth', 'bw', 'speed'];
  const delays = ['delay', 'latency'];
  const [speed, prefix] = [attributes.text('linkspeed'), attributes.text('linkspeedunits')];
  const stated =
    attributes.get('linkspeedraw') ??
    (speed && prefix && /^[KMGT]$/.test(prefix) ? `${speed} ${prefix}bps` : undefined) ??
    withUnit(rates, ['bps', 'kbps', 'mbps', 'gbps']);
  return {
    ...ends,
    capacity: stated ?? attributes.get(...rates),
    bareCapacity: stated === undefined ? attributes.number(...rates) : undefined,
    delay: withUnit(delays, ['s', 'ms', 'us']) ?? attributes.get(...delays),
    loss: attributes.get('loss'),
    kilometres: attributes.number('dist', 'distkm', 'distancekm', 'lengthkm'),
  };
}
