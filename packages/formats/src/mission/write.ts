import type { Mission } from '@amundsen/network';
import { scale } from '../units/number.js';

type Units = readonly (readonly [symbol: string, size: number])[];

const TIME: Units = [
  [' d', 86_400],
  [' h', 3600],
  [' min', 60],
  [' s', 1],
  [' ms', 1e-3],
  [' us', 1e-6],
];
const RATE: Units = [
  [' Tbps', 1e12],
  [' Gbps', 1e9],
  [' Mbps', 1e6],
  [' kbps', 1e3],
  [' bps', 1],
];
const VOLUME: Units = [
  [' TB', 8e12],
  [' GB', 8e9],
  [' MB', 8e6],
  [' kB', 8e3],
  [' B', 8],
  [' b', 1],
];
const LOSS: Units = [['%', 0.01]];

const HEADING = ['version', 'name', 'epoch', 'horizon', 'objective', 'hopPenalty'] as const;
const WIDTH = 120;

/** A mission in YAML with units, which `readMission` reads back exactly. */
export function writeMission(mission: Mission): string {
  const lines: string[] = [];
  for (const field of HEADING)
    if (mission[field] !== undefined) lines.push(`${field}: ${inline(mission[field], field)}`);
  for (const field of ['links', 'flows', 'constraints', 'nodes'] as const) {
    const items: object[] | undefined = mission[field];
    if (!items) continue;
    lines.push(items.length === 0 ? `${field}: []` : `${field}:`);
    for (const item of items) lines.push(listItem(item));
  }
  return `${lines.join('\n')}\n`;
}

/** One line an item, unless it is a link with too many windows for that. */
function listItem(item: object): string {
  const line = `  - ${inline(item, '')}`;
  const { available, ...values } = item as { available?: unknown[] };
  if (line.length <= WIDTH || !available?.length) return line;
  const windows = available.map((window) => `\n      - ${inline(window, 'available')}`);
  return `  - ${pairsOf(values).join('\n    ')}\n    available:${windows.join('')}`;
}

function pairsOf(item: object): string[] {
  const entries = Object.entries(item).filter(([, value]) => value !== undefined);
  return entries.map(([field, value]) => `${field}: ${inline(value, field)}`);
}

function inline(value: unknown, field: string): string {
  if (Array.isArray(value)) return `[${value.map((item) => inline(item, field)).join(', ')}]`;
  if (value === null) return field === 'min' ? '-inf' : 'inf';
  if (typeof value === 'object') return `{ ${pairsOf(value).join(', ')} }`;
  if (typeof value === 'string') return text(value);
  return typeof value === 'number' ? quantity(value, unitsOf(field)) : String(value);
}

function unitsOf(field: string): Units {
  if (field === 'capacity' || field === 'rate') return RATE;
  if (field === 'loss' || field === 'maxLoss') return LOSS;
  if (field === 'volume') return VOLUME;
  return /^(?:horizon|delay|available|start|end|duration|release|deadline|maxDelay|min|max)$/.test(field) ? TIME : [];
}

/** In the largest unit that gives a short numeral and loses nothing. */
function quantity(value: number, units: Units): string {
  for (const [i, [symbol, size]] of value === 0 ? [] : units.entries()) {
    const numeral = Number((value / size).toFixed(units === TIME && size > 1 ? 0 : 6));
    if ((Math.abs(numeral) >= 1 || i === units.length - 1) && scale(numeral, size) === value)
      return `${numeral}${symbol}`;
  }
  const base = units.find(([, size]) => size === 1);
  return base && value !== 0 ? `${value}${base[0]}` : String(value);
}

/** Unquoted only where no YAML reader could take it for anything else. */
function text(value: string): string {
  const isWord = /^[\p{L}_](?:[\p{L}\p{N}_./-]|[ #](?=[\p{L}\p{N}]))*$/u.test(value) && !value.includes(' #');
  const isKeyword = /^(?:null|true|false|yes|no|on|off|y|n)$/i.test(value);
  if ((isWord && !isKeyword && value === value.normalize()) || /^(?:0|[1-9]\d{0,14})$/.test(value)) return value;
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[\x7f-\xa0\u2028\u2029\ufeff\ufffe\uffff]/g, escaped);
}
