import { quote, refusal } from '../input/fault.js';

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** Longer text is no quantity. The bound also keeps every pattern in this folder fast. */
const LONGEST = 100;

/** A quantity's text with plain spaces and a plain minus sign. */
export function tidy(text: string): string {
  if (text.length > LONGEST) throw refusal(`${quote(text)} is too long for a number`);
  return narrow(text)
    .replace(/[\u200b\u200e\u200f\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .replace(/[\u2212\u2013]/g, '-')
    .trim();
}

/** Turns the full-width digits, letters and brackets of East Asian keyboards into ASCII. */
export function narrow(text: string): string {
  return text.replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'));
}

/** Reads a numeral with a decimal point or comma and any grouping of thousands, if it has just one reading. */
export function parseNumber(typed: string): number {
  const text = tidy(typed);
  const value = Number(PLAIN.test(text) ? text : ungroup(text));
  if (!Number.isFinite(value)) throw refusal(`${quote(typed)} is not a number`);
  return value;
}

function ungroup(text: string): string | undefined {
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    const [grouped, decimal] = [text.replace(',', ''), Number(text.replace(',', '.'))];
    throw refusal(`${quote(text)} can be ${grouped} or ${decimal}`, 'Write the one that you mean');
  }
  if (/^[+-]?\d*,\d+(?:e[+-]?\d+)?$/i.test(text)) return text.replace(',', '.');
  const match = /^([+-]?[1-9]\d{0,2}([ ,._'’])\d{3}(?:\2\d{3})*)(?:([.,])(\d+))?$/.exec(text);
  if (!match || match[2] === match[3]) return undefined;
  return `${match[1].replaceAll(match[2], '')}.${match[4] ?? 0}`;
}

/** Splits `1.5 Mbps` into its numeral and its unit, which is empty for a bare number. */
export function splitQuantity(typed: string): [numeral: string, unit: string] | undefined {
  const match = /^([+-]?[.,]?\d(?:[\d ,._'’]*\d)?\.?(?:e[+-]?\d+)?) ?(\D*)$/i.exec(tidy(typed));
  return match ? [match[1], match[2]] : undefined;
}

/** `value` times a unit's size, without the binary noise that makes 1.1 × 3600 differ from 3960. */
export function scale(value: number, size: number): number {
  const product = value * size;
  if (size === 1 || Number.isSafeInteger(product)) return product;
  const rounded = Number(product.toPrecision(15));
  return Math.abs(rounded - product) <= Math.abs(product) * 2 * Number.EPSILON ? rounded : product;
}

/** Whether a value says "no limit". */
export function isUnlimited(value: unknown): boolean {
  if (typeof value !== 'string') return value === null || value === Infinity;
  return /^(?:\+?\.?inf(?:inity|inite)?|\+?∞|null|none|unlimited)$/i.test(value.trim());
}
