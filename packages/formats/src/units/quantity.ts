import { quote, refusal } from '../input/fault.js';
import { parseNumber, scale, splitQuantity } from './number.js';
import { type Dimension, findUnit } from './units.js';

const ADVICE: Record<Dimension, string> = {
  time: 'Write it like 90 s, 4 min or PT4M, in us, ms, s, min, h or d',
  rate: 'Write it like 10 Mbps, in bps, kbps, Mbps, Gbps or Tbps, or in B/s, kB/s, MB/s and so on',
  volume: 'Write it like 2 GB, in B, kB, MB, GB or TB, in KiB to TiB, or in bits: b, kb, Mb, Gb or Tb',
  loss: 'Write it like 0.5% or 0.005',
};

/** Reads a number, bare or with one unit of the given dimension. */
export function parseQuantity(value: unknown, dimension: Dimension): number {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  const parts = typeof value === 'string' ? splitQuantity(value) : undefined;
  if (!parts) throw refusal(`expected a ${dimension}, found ${quote(value)}`, ADVICE[dimension]);
  const [numeral, symbol] = parts;
  if (symbol === '') return parseNumber(numeral);
  const unit = findUnit(symbol);
  if (!unit) throw refusal(`${quote(value)} has the unknown unit ${quote(symbol)}`, ADVICE[dimension]);
  if (unit.dimension !== dimension) {
    throw refusal(`${quote(value)} has the unit of a ${unit.dimension}, not of a ${dimension}`, ADVICE[dimension]);
  }
  const amount = scale(parseNumber(numeral), unit.size);
  if (!Number.isFinite(amount)) throw refusal(`${quote(value)} is too large`);
  return amount;
}

/** Bit/s from a bare number or a text such as `10 Mbps`. Throws an `InputError`. */
export function parseRate(value: string | number): number {
  return parseQuantity(value, 'rate');
}
