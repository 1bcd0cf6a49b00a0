import { SaxesParser } from 'saxes';
import { InputError } from './fault.js';
import { MAX_DEPTH, MAX_MARKUP_BYTES, MAX_XML_ELEMENTS } from './limits.js';
import { lineFinder } from './lines.js';
import type { ReadOptions } from './options.js';

export interface XmlElement {
  /** Without its namespace prefix, as are the names of attributes. */
  name: string;
  attributes: ReadonlyMap<string, string>;
  children: XmlElement[];
  /** The text directly inside it, trimmed unless `keepSpaces` is set. */
  text: string;
  line: number;
}

interface XmlOptions extends ReadOptions {
  keepSpaces?: boolean;
  /** Sees each element as it closes. One for which it returns `true` is left out of the tree, which saves memory. */
  consume?: (element: XmlElement) => boolean;
}

/** Parses decoded XML and returns its root. Nothing that the file declares or refers to is expanded or fetched. */
export function readXml(text: string, { file, keepSpaces, consume }: XmlOptions = {}): XmlElement {
  const start = Math.max(0, text.search(/\S/));
  const skippedLines = lineFinder(text.slice(0, start))(start) - 1;
  const parser = new SaxesParser();
  const fail = (cause: string, suggestion?: string): never => {
    throw new InputError([{ file, line: parser.line + skippedLines, cause, suggestion }]);
  };
  if (text.length > MAX_MARKUP_BYTES) fail(`the XML is larger than ${MAX_MARKUP_BYTES / 2 ** 20} MiB`);

  const none = new Map<string, string>();
  const open: XmlElement[] = [{ name: '', attributes: none, children: [], text: '', line: 0 }];
  /** Elements in memory, and how many there were when each open one started. */
  let held = 0;
  const heldBefore: number[] = [];
  const addText = (piece: string): void => {
    open[open.length - 1].text += piece;
  };
  parser.on('error', ({ message }) => fail(`not valid XML: ${message.replace(/^[\d:]+ |\.$/g, '').slice(0, 200)}`));
  parser.on('doctype', (doctype) => {
    if (!doctype.includes('<!ENTITY')) return;
    fail('the file declares an XML entity, and entities are not expanded', 'Write its text in place');
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', (tag) => {
    if (open.length > MAX_DEPTH) fail(`the file nests deeper than ${MAX_DEPTH} levels`);
    if (held >= MAX_XML_ELEMENTS) fail(`the XML has more than ${MAX_XML_ELEMENTS} elements`);
    heldBefore.push(held++);
    let attributes: Map<string, string> | undefined;
    for (const key in tag.attributes) {
      if (key.startsWith('xmlns')) continue;
      attributes ??= new Map();
      attributes.set(localName(key), tag.attributes[key]);
    }
    const line = parser.line + skippedLines;
    open.push({ name: localName(tag.name), attributes: attributes ?? none, children: [], text: '', line });
  });
  parser.on('closetag', () => {
    const element = open.pop() as XmlElement;
    const before = heldBefore.pop() as number;
    if (!keepSpaces) element.text = element.text.trim();
    if (open.length > 1 && consume?.(element)) held = before;
    else open[open.length - 1].children.push(element);
  });
  parser.write(text.slice(start)).close();
  return open[0].children[0];
}

export function childrenNamed(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.filter((child) => child.name === name) ?? [];
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}
