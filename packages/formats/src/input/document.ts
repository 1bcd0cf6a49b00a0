import { decode } from './decode.js';
import { InputError } from './fault.js';
import { parseJson } from './json.js';
import { lineFinder } from './lines.js';
import type { ReadOptions } from './options.js';
import { isFields } from './record.js';
import { fold } from './suggest.js';
import { type Offsets, parseYaml } from './yaml.js';

export type Path = readonly (string | number)[];

export interface Place {
  file?: string;
  line?: number;
  field?: string;
}

/**
 * Plain data that knows where each part was written. A number that would not print back as typed (`007`, `1.10`,
 * `1e3`) is kept as text: it may be a name, and the schemas for numbers accept numerals.
 */
export interface Document {
  value: unknown;
  /** The place of the value at `path` or, if there is none, of the nearest value around it. */
  locate(path: Path): Place;
}

/** Reads a YAML or JSON file. */
export function readDocument(input: string | Uint8Array, options: ReadOptions = {}): Document {
  return parseDocument(decode(input, options), options.file);
}

/** Parses decoded YAML or JSON. Lines cost a second pass, which only a fault or a warning starts. */
export function parseDocument(text: string, file?: string): Document {
  let lineAt: ((path: Path) => number | undefined) | undefined;
  return {
    value: parseJson(text) ?? parseYaml(text, file),
    locate(path) {
      lineAt ??= indexLines(text);
      return { file, line: lineAt(path), field: fieldName(path) };
    },
  };
}

/** Data that a program passed, which has fields but no lines. */
export function documentOf(value: unknown, file?: string): Document {
  return { value, locate: (path) => ({ file, field: fieldName(path) }) };
}

export function fieldName(path: Path): string | undefined {
  const steps = path.map((key, i) => (typeof key === 'number' ? `[${key}]` : i === 0 ? key : `.${key}`));
  return steps.join('') || undefined;
}

/** The key under which `container` holds `key`, however the user spelled it. */
export function typedKey(container: unknown, key: string | number): string | number | undefined {
  if (typeof container !== 'object' || container === null) return undefined;
  if (Object.hasOwn(container, key)) return key;
  if (typeof key === 'number' || !isFields(container)) return undefined;
  return Object.keys(container).find((typed) => fold(typed) === fold(key));
}

/** The value at `path`, as the user wrote it. */
export function valueAt(root: unknown, path: Path): unknown {
  let value = root;
  for (const step of path) {
    const key = typedKey(value, step);
    if (key === undefined) return undefined;
    value = (value as Record<string | number, unknown>)[key];
  }
  return value;
}

function indexLines(text: string): (path: Path) => number | undefined {
  const offsets: Offsets = new Map();
  const lineOf = lineFinder(text);
  let root: unknown;
  try {
    root = parseYaml(text, undefined, offsets);
  } catch (error) {
    // JSON allows a few characters that YAML does not. The field then says where the fault is.
    if (error instanceof InputError) return () => undefined;
    throw error;
  }
  return (path) => {
    let value = root;
    let offset = offsets.get(root)?.values().next().value ?? 0;
    for (const step of path) {
      const key = typedKey(value, step);
      if (key === undefined) break;
      const found = offsets.get(value)?.get(key) ?? -1;
      if (found >= 0) offset = found;
      value = valueAt(value, [key]);
    }
    return lineOf(offset);
  };
}
