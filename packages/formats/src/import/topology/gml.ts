import { quote } from '../../input/fault.js';
import { MAX_DEPTH } from '../../input/limits.js';
import type { Source } from '../source.js';
import { Attributes, edgeOf, nodeOf } from './attributes.js';
import type { Graph } from './graph.js';
import { tokenize } from './tokens.js';

/** GML is a list of keys, each with a number, a quoted text or such a list in brackets. */
interface Item {
  key: string;
  value: string | Item[];
  line: number;
}

export function readGml(text: string, source: Source): Graph {
  const [graph, second] = listsNamed(parse(text, source), 'graph');
  if (!graph || second) throw source.fatal(second?.line, 'the file must hold exactly one "graph [ ... ]"');
  const required = (list: { key: string; items: Item[]; line: number }, key: string): string => {
    const [item, again] = list.items.filter((candidate) => candidate.key === key);
    if (typeof item?.value !== 'string' || again) throw source.fatal(list.line, `the ${list.key} needs one ${key}`);
    return item.value;
  };
  const about = attributesOf(graph.items);
  const directed = about.number('directed') === 1;
  return {
    name: about.text('label', 'name', 'network'),
    nodes: listsNamed(graph.items, 'node').map((node) =>
      nodeOf(required(node, 'id'), attributesOf(node.items), node.line),
    ),
    edges: listsNamed(graph.items, 'edge').map((edge) => {
      const ends = { from: required(edge, 'source'), to: required(edge, 'target'), directed, where: edge.line };
      return edgeOf(ends, attributesOf(edge.items));
    }),
    demands: [],
  };
}

function listsNamed(items: Item[], name: string): { key: string; items: Item[]; line: number }[] {
  return items.flatMap(({ key, value, line }) =>
    key === name && Array.isArray(value) ? { key, items: value, line } : [],
  );
}

function attributesOf(items: Item[]): Attributes {
  const drawn = listsNamed(items, 'graphics').flatMap((list) =>
    list.items.filter(({ key }) => key === 'x' || key === 'y'),
  );
  const entries = [...drawn, ...items].map(({ key, value }): [string, unknown] => [key, value]);
  // NetworkX writes a list by repeating its key.
  const pos = items.filter(({ key }) => key === 'pos').map(({ value }) => value);
  return new Attributes([...entries, ['pos', pos]]);
}

function parse(text: string, source: Source): Item[] {
  const tokens = tokenize(text, /#.*|"[^"]*"?|[[\]]|[^\s[\]"]+/g);
  const open: { items: Item[]; line: number }[] = [{ items: [], line: 1 }];
  for (let at = 0; at < tokens.length; at++) {
    const { text: key, line } = tokens[at];
    if (key === ']' && open.length > 1) {
      open.pop();
      continue;
    }
    if (!/^[a-z_][\w.-]*$/i.test(key)) {
      throw source.fatal(line, `not valid GML: expected a key, found ${quote(key)}`, 'Check the quotes and brackets');
    }
    const value = tokens[++at]?.text;
    const { items } = open[open.length - 1];
    if (value === undefined || value === ']' || /^"[^"]*$/.test(value)) {
      throw source.fatal(line, `not valid GML: ${quote(key)} has no complete value`);
    }
    if (value !== '[')
      items.push({ key, value: value.startsWith('"') ? unescapeText(value.slice(1, -1)) : value, line });
    else if (open.length > MAX_DEPTH) throw source.fatal(line, `the file nests deeper than ${MAX_DEPTH} levels`);
    else {
      const inner: Item[] = [];
      items.push({ key, value: inner, line });
      open.push({ items: inner, line });
    }
  }
  if (open.length > 1)
    throw source.fatal(
      open[open.length - 1].line,
      'not valid GML: this "[" is never closed',
      'The file may be cut short',
    );
  return open[0].items;
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** GML escapes characters as XML does. */
function unescapeText(text: string): string {
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g, (typed, entity, digits) => {
    if (entity) return ENTITIES[entity];
    const code = Number(`0${digits}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : typed;
  });
}
