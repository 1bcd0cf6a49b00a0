import { fold } from '../../input/suggest.js';
import type { Where } from '../source.js';
import type { Position } from './distance.js';
import type { GraphEdge, GraphNode } from './graph.js';

/** The free attributes that GraphML, GML and node-link JSON give to nodes and edges, under any spelling. */
export class Attributes {
  private readonly values = new Map<string, unknown>();

  /** As typed, since the letter case of a unit tells bits from bytes. */
  readonly keys = new Set<string>();

  constructor(entries: Iterable<[string, unknown]>) {
    for (const [key, value] of entries) {
      if (value === null || value === '') continue;
      this.values.set(fold(key), value);
      this.keys.add(key);
    }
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

const RATES = ['capacity', 'bandwidth', 'bw', 'speed'];
const DELAYS = ['delay', 'latency'];
const LOSSES = ['lossrate', 'loss', 'packetloss'];
const KNOWN = new Set([...RATES, ...DELAYS, ...LOSSES, 'linkspeedraw', 'linkspeedunits']);
/** Graphs carry many attributes that no plan depends on. To pass over one of these would change the answer. */
const LIMITING = /capacit|bandwidth|^bw|speed|rate|delay|latenc|rtt|loss|avail|window|duplex|^(?:start|end)(?:time)?$/;

export function edgeOf(ends: Pick<GraphEdge, 'from' | 'to' | 'directed' | 'where'>, attributes: Attributes): GraphEdge {
  const unread = new Set([...attributes.keys].filter((key) => LIMITING.test(fold(key)) && !KNOWN.has(fold(key))));
  const withUnit = (words: string[], units: RegExp): string | undefined => {
    for (const key of unread) {
      const [unit, value] = [unitAfter(key, words), attributes.text(fold(key))];
      if (unit === undefined || value === undefined || !units.test(unit)) continue;
      unread.delete(key);
      return `${value} ${unit}`;
    }
    return undefined;
  };
  const [speed, prefix] = [attributes.text('linkspeed'), attributes.text('linkspeedunits')];
  const zoo =
    attributes.get('linkspeedraw') ?? (speed && /^[KMGT]$/.test(prefix ?? '') ? `${speed} ${prefix}bps` : undefined);
  if (zoo !== undefined) for (const key of unread) if (fold(key) === 'linkspeed') unread.delete(key);
  const stated = zoo ?? withUnit(RATES, /^(?:[kmgt]i?)?(?:b|bits?|bytes?)(?:ps|\/s)$/i);
  return {
    ...ends,
    capacity: stated ?? attributes.get(...RATES),
    bareCapacity: stated === undefined ? attributes.number(...RATES) : undefined,
    delay: withUnit(DELAYS, /^(?:[muµ]|milli|micro)?s(?:ec(?:ond)?s?)?$/i) ?? attributes.get(...DELAYS),
    loss: withUnit(LOSSES, /^(?:%|pct|percent)$/i) ?? attributes.get(...LOSSES),
    kilometres: attributes.number('dist', 'distkm', 'distancekm', 'lengthkm'),
    unread: [...unread],
  };
}

/** What follows one of the words in `delay_ms`, `delayMs` or `Delay (ms)`. */
function unitAfter(key: string, words: string[]): string | undefined {
  const plain = key.replace(/[ _]in[ _]|[\s_()[\]-]/g, '');
  const word = words.find((known) => plain.toLowerCase().startsWith(known));
  return word && plain.slice(word.length);
}
