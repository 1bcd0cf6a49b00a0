import { decode } from './decode.js';
import { jsonMembers, parseJson, withoutCommentLines } from './json.js';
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
export function parseDocument(typed: string, file?: string): Document {
  const text = withoutCommentLines(typed);
  const json = parseJson(text);
  const value = json ?? parseYaml(text, file);
  let lineAt: ((path: Path) => number) | undefined;
  return {
    value,
    locate(path) {
      lineAt ??= json ? lineLocator(text, value, jsonLayout(text)) : lineLocator(text, value, yamlLayout(text));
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
function typedKey(container: unknown, key: string | number): string | number | undefined {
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

/** Where each list and mapping of a text has its items. `Node` is how a parser refers to one. */
interface Layout<Node> {
  start: number;
  root: Node;
  member(node: Node, key: string | number): { offset: number; node: Node } | undefined;
}

function jsonLayout(text: string): Layout<number> {
  const start = text.search(/\S/);
  const scanned = new Map<number, ReturnType<typeof jsonMembers>>();
  const member: Layout<number>['member'] = (node, key) => {
    if (!scanned.has(node)) scanned.set(node, jsonMembers(text, node));
    return scanned.get(node)?.get(key);
  };
  return { start, root: start, member };
}

function yamlLayout(text: string): Layout<unknown> {
  const offsets: Offsets = new Map();
  const root = parseYaml(text, undefined, offsets);
  return {
    start: offsets.get(root)?.values().next().value ?? 0,
    root,
    member: (node, key) => ({ offset: offsets.get(node)?.get(key) ?? -1, node: valueAt(node, [key]) }),
  };
}

function lineLocator<Node>(text: string, root: unknown, layout: Layout<Node>): (path: Path) => number {
  const lineOf = lineFinder(text);
  return (path) => {
    let [value, node, offset] = [root, layout.root, layout.start];
    for (const step of path) {
      const key = typedKey(value, step);
      const member = key === undefined ? undefined : layout.member(node, key);
      if (!member) break;
      if (member.offset >= 0) offset = member.offset;
      [value, node] = [valueAt(value, [step]), member.node];
    }
    return lineOf(offset);
  };
}
