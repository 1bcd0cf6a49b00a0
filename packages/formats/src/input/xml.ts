import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { InputError } from './fault.js';
import { MAX_DEPTH, MAX_MARKUP_BYTES } from './limits.js';
import { lineFinder } from './lines.js';
import type { ReadOptions } from './options.js';

export interface XmlElement {
  /** Without its namespace prefix, as are the names of attributes. */
  name: string;
  attributes: Map<string, string>;
  children: XmlElement[];
  /** The text directly inside it, trimmed unless `keepSpaces` is set. */
  text: string;
  line: number;
}

/** The parser's node: `{ [tag]: children, ':@': attributes }`, or a piece of text. */
type Node = Record<string | symbol, unknown>;

/** Parses decoded XML and returns its root. Nothing that the file declares or refers to is expanded or fetched. */
export function readXml(text: string, { file, keepSpaces }: ReadOptions & { keepSpaces?: boolean } = {}): XmlElement {
  if (text.length > MAX_MARKUP_BYTES) {
    throw new InputError([{ file, cause: `the XML is larger than ${MAX_MARKUP_BYTES / 2 ** 20} MiB` }]);
  }
  const lineOf = lineFinder(text);
  const entity = text.indexOf('<!ENTITY');
  if (entity >= 0) {
    const cause = 'the file declares an XML entity, and entities are not expanded';
    throw new InputError([{ file, line: lineOf(entity), cause, suggestion: 'Write its text in place' }]);
  }
  const malformed = (reason: string, line?: number): InputError =>
    new InputError([{ file, line, cause: `not valid XML: ${reason.replace(/\s+/g, ' ').slice(0, 200)}` }]);

  const start = text.search(/\S/);
  const content = text.slice(start);
  let nodes: Node[];
  try {
    nodes = new XMLParser({
      preserveOrder: true,
      ignoreAttributes: false,
      attributeNamePrefix: '@',
      cdataPropName: '#cdata',
      parseTagValue: false,
      trimValues: false,
      processEntities: false,
      ignoreDeclaration: true,
      ignorePiTags: true,
      captureMetaData: true,
      jPath: false,
      maxNestedTags: MAX_DEPTH,
    }).parse(content);
  } catch (error) {
    const reason = (error as Error).message;
    if (/nested/i.test(reason))
      throw new InputError([{ file, cause: `the file nests deeper than ${MAX_DEPTH} levels` }]);
    const verdict = XMLValidator.validate(content);
    throw malformed(reason, verdict === true ? undefined : verdict.err.line + lineOf(start) - 1);
  }
  const verdict = XMLValidator.validate(content);
  if (verdict !== true) throw malformed(verdict.err.msg, verdict.err.line + lineOf(start) - 1);

  const metadata = XMLParser.getMetaDataSymbol() as symbol;
  const toElement = (name: string, content: Node[], node: Node): XmlElement => {
    const attributes = new Map<string, string>();
    for (const [key, value] of Object.entries(node[':@'] ?? {})) {
      if (!key.startsWith('@xmlns')) attributes.set(localName(key.slice(1)), unescapeXml(String(value)));
    }
    const children: XmlElement[] = [];
    let inner = '';
    for (const child of content) {
      const tag = Object.keys(child).find((key) => key !== ':@') ?? '#text';
      if (tag === '#text') inner += unescapeXml(String(child[tag] ?? ''));
      else if (tag === '#cdata') inner += (child[tag] as Node[])[0]?.['#text'] ?? '';
      else children.push(toElement(tag, child[tag] as Node[], child));
    }
    const offset = (node[metadata] as { startIndex?: number } | undefined)?.startIndex ?? 0;
    return {
      name: localName(name),
      attributes,
      children,
      text: keepSpaces ? inner : inner.trim(),
      line: lineOf(start + offset),
    };
  };
  const roots = toElement('', nodes, {}).children;
  if (roots.length !== 1) throw malformed('it needs exactly one root element', roots[1]?.line);
  return roots[0];
}

export function childrenNamed(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.filter((child) => child.name === name) ?? [];
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Replaces character references and the five entities that XML itself defines. */
export function unescapeXml(text: string): string {
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g, (typed, entity, digits) => {
    if (entity) return ENTITIES[entity];
    const code = Number(`0${digits}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : typed;
  });
}
