import { type Document, parseDocument } from '../input/document.js';
import { plainSpaces } from '../input/lines.js';
import { isFields } from '../input/record.js';
import { fold } from '../input/suggest.js';
import type { ImportFormat } from './options.js';
import { findDelimiter } from './table/csv.js';

/** Fields that the reader of another format would pass over. */
const OF_MISSIONS = ['flows', 'constraints', 'horizon', 'epoch', 'objective'];

/** Tells a text's format by its content. A YAML or JSON file is parsed to tell, and comes with the answer. */
export function detect(typed: string, file?: string): { format?: ImportFormat | 'table'; document?: Document } {
  const text = plainSpaces(typed);
  const isDocument =
    /^\s*(?:\{|\[\s*[[{"\d\]])/.test(text) ||
    /^[ \t]*["']?(?:links|flows|constraints)["']? *:[ \t]*(?:$|[[#&])/im.test(text);
  if (!isDocument) {
    const format = textFormat(text);
    if (format) return { format };
    if (!/^[ \t]*["']?\w[\w ]*["']?:(?:\s|$)|^\s?[[{]/m.test(text)) return {};
  }
  const document = parseDocument(typed, file);
  return { format: documentFormat(document.value), document };
}

function textFormat(text: string): ImportFormat | 'table' | undefined {
  if (/^\s*</.test(text)) return /<(?:\w+:)?networkStructure\b/.test(text) ? 'sndlib' : 'graphml';
  if (/^\?SNDlib|^[ \t]*NODES[ \t]*\([ \t]*$/m.test(text)) return 'sndlib';
  if (/^[ \t]*graph\s*\[/m.test(text)) return 'gml';
  if (/^[ \t]*a[ \t]+(?:contact|range)[ \t]/m.test(text)) return isPyCgr(text) ? 'pycgr' : 'ion';
  if (/^[ \t]*contact[ \t]+\d+[ \t]+\d/m.test(text)) return 'asabr';
  return findDelimiter(text) === undefined ? undefined : 'table';
}

/** pyCGR has contacts alone, each with a light time. ION, whose sixth value is a confidence, needs ranges too. */
function isPyCgr(text: string): boolean {
  const commands = text.split('\n').map((line) => line.replace(/#.*/, '').trim().split(/\s+/));
  return (
    commands.every((words) => words[0] === '' || words[1] === 'contact') && commands.some((words) => words.length === 8)
  );
}

function documentFormat(value: unknown): ImportFormat {
  if (!isFields(value) || Object.keys(value).some((key) => OF_MISSIONS.includes(fold(key)))) return 'mission';
  if ('contacts' in value) return 'hdtn';
  const edges = value.edges ?? value.links;
  const isGraph = 'directed' in value || (Array.isArray(edges) && isFields(edges[0]) && 'source' in edges[0]);
  return 'nodes' in value && isGraph ? 'node-link' : 'mission';
}
