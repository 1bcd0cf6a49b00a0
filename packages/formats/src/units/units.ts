import { quote, refusal } from '../input/fault.js';

export type Dimension = 'time' | 'rate' | 'volume' | 'loss';

export interface Unit {
  dimension: Dimension;
  /** In seconds, bit/s, bits or as a fraction. */
  size: number;
}

const TIME_UNITS: [RegExp, number][] = [
  [/^(?:[uµμ]s|[uµμ]secs?|microsec(?:ond)?s?)$/i, 1e-6],
  [/^(?:ms|msecs?|millis|millisec(?:ond)?s?)$/i, 1e-3],
  [/^(?:s|secs?|seconds?)$/i, 1],
  [/^(?:mins?|minutes?)$/i, 60],
  // A capital M could be months.
  [/^m$/, 60],
  [/^(?:h|hrs?|hours?)$/i, 3600],
  [/^(?:d|days?)$/i, 86_400],
  [/^(?:w|wks?|weeks?)$/i, 604_800],
];

const DATA_UNIT =
  /^(?:(kilo|mega|giga|tera|peta)|(kibi|mebi|gibi|tebi|pebi|[kmgtp]i)|([kmgtp]))? ?(bits?|bytes?|octets?|b)(ps| ?(?:\/|per) ?s(?:ec(?:ond)?)?)?$/i;

/** The unit that `symbol` names, if any. Throws if it names two. */
export function findUnit(symbol: string): Unit | undefined {
  const data = DATA_UNIT.exec(symbol);
  if (data) return dataUnit(data);
  if (/^(?:%|percent|pct)$/i.test(symbol)) return { dimension: 'loss', size: 0.01 };
  const word = symbol.replace(/\.$/, '');
  const size = TIME_UNITS.find(([pattern]) => pattern.test(word))?.[1];
  return size === undefined ? undefined : { dimension: 'time', size };
}

function dataUnit([symbol, word, binary, letter, base, perSecond]: RegExpExecArray): Unit {
  const prefix: string = word ?? binary ?? letter ?? '';
  const power = prefix === '' ? 0 : 'kmgtp'.indexOf(prefix[0].toLowerCase()) + 1;
  // Where all letters have one case, that of the b says nothing. Only `bps` means bits regardless.
  const allLower = base === 'b' && /^(?:[mgtp]|ki)/.test(prefix) && perSecond?.toLowerCase() !== 'ps';
  const allUpper = base === 'B' && perSecond === 'PS';
  if (allLower || allUpper) {
    const proper = binary ? `${prefix[0].toUpperCase()}i` : power === 1 ? 'k' : prefix.slice(0, 1).toUpperCase();
    const [bits, bytes] = perSecond ? [`${proper}bps`, `${proper}B/s`] : [`${proper}b`, `${proper}B`];
    throw refusal(`${quote(symbol)} can be ${bits} (bits) or ${bytes} (bytes)`, 'Write the one that you mean');
  }
  const bits = base === 'b' || /^bit/i.test(base) ? 1 : 8;
  return { dimension: perSecond ? 'rate' : 'volume', size: bits * (binary ? 1024 : 1000) ** power };
}
