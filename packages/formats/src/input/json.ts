import { MAX_DEPTH } from './limits.js';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const COLON = 0x3a;
const COMMA = 0x2c;
const MINUS = 0x2d;

interface Member {
  offset: number;
  /** Where its value starts. */
  node: number;
}

/**
 * The fast way through well-formed JSON. Returns `undefined` for anything else, including a repeated key, which
 * `JSON.parse` would hide; the YAML parser then reads the text and names the line.
 */
export function parseJson(text: string): object | undefined {
  if (!/^\s*[[{]/.test(text)) return undefined;
  const surveyed = survey(text);
  if (!surveyed) return undefined;
  try {
    const value: object = JSON.parse(surveyed.text);
    return countKeys(value) === surveyed.keys ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Empties the `//` lines that people add to JSON. No JSON string spans lines, so none can be inside one. */
export function withoutCommentLines(text: string): string {
  if (!/^\s*(?:[[{]|\/\/)/.test(text) || !text.includes('//')) return text;
  return text.replace(/(^|\n)[ \t]*\/\/[^\n]*/g, '$1');
}

/** Counts keys, bounds the depth, and quotes each number that would not print back as typed. */
function survey(text: string): { text: string; keys: number } | undefined {
  const pieces: string[] = [];
  let copied = 0;
  let keys = 0;
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) at = endOfString(text, at);
    else if (code === COLON) keys++;
    else if (code === 0x5b || code === 0x7b) {
      if (++depth > MAX_DEPTH) return undefined;
    } else if (code === 0x5d || code === 0x7d) depth--;
    else if (code === MINUS || isDigit(code)) {
      const start = at;
      while (isInNumber(text.charCodeAt(at + 1))) at++;
      const numeral = text.slice(start, at + 1);
      if (String(Number(numeral)) === numeral) continue;
      pieces.push(text.slice(copied, start), `"${numeral}"`);
      copied = at + 1;
    }
  }
  return { text: copied === 0 ? text : pieces.join('') + text.slice(copied), keys };
}

/** Where the items or keys start of the list or object at `start`, in text that `parseJson` has accepted. */
export function jsonMembers(text: string, start: number): Map<string | number, Member> {
  const members = new Map<string | number, Member>();
  const isList = text[start] === '[';
  if (!isList && text[start] !== '{') return members;
  let depth = 0;
  let expectsMember = true;
  for (let at = start + 1; depth >= 0 && at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code <= 0x20) continue;
    const end = code === QUOTE ? endOfString(text, at) : at;
    if (code === 0x5d || code === 0x7d) depth--;
    else if (expectsMember) {
      let value = isList ? at : text.indexOf(':', end) + 1;
      while (text.charCodeAt(value) <= 0x20) value++;
      members.set(isList ? members.size : JSON.parse(text.slice(at, end + 1)), { offset: at, node: value });
    }
    if (code === 0x5b || code === 0x7b) depth++;
    expectsMember = depth === 0 && code === COMMA;
    at = end;
  }
  return members;
}

function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text.charCodeAt(at) !== QUOTE) at += text.charCodeAt(at) === BACKSLASH ? 2 : 1;
  return at;
}

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

/** A digit or one of `. e E + -`. */
function isInNumber(code: number): boolean {
  return isDigit(code) || code === 0x2e || code === 0x65 || code === 0x45 || code === 0x2b || code === MINUS;
}

function countKeys(value: object): number {
  const children: unknown[] = Array.isArray(value) ? value : Object.values(value);
  let keys = Array.isArray(value) ? 0 : children.length;
  for (const child of children) if (typeof child === 'object' && child !== null) keys += countKeys(child);
  return keys;
}
