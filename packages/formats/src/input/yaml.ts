import {
  EVENT_ID,
  type Event,
  getScalarValue,
  parseEvents,
  SCALAR_STYLE,
  type ScalarEvent,
  YAMLException,
} from 'js-yaml';
import { type Fault, InputError, quote } from './fault.js';
import { MAX_ALIASED_VALUES, MAX_DEPTH, MAX_LISTED, MAX_MARKUP_BYTES } from './limits.js';
import { lineFinder, plainSpaces } from './lines.js';
import { type Fields, isFields, setField } from './record.js';

/** For each list and mapping, the offsets in the text of its items or keys. */
export type Offsets = Map<unknown, Map<string | number, number>>;

/** Parses one YAML document, and fills `offsets` if given. */
export function parseYaml(text: string, file: string | undefined, offsets?: Offsets): unknown {
  if (text.length > MAX_MARKUP_BYTES) {
    const cause = `the file is larger than ${MAX_MARKUP_BYTES / 2 ** 20} MiB, and not well-formed JSON`;
    throw new InputError([{ file, cause, suggestion: 'Write a file of this size as JSON' }]);
  }
  const spaced = plainSpaces(text);
  try {
    return new Composer(text, spaced, file, offsets).document();
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    throw new InputError([syntaxFault(error, spaced, file)]);
  }
}

function syntaxFault({ reason, mark }: YAMLException, text: string, file: string | undefined): Fault {
  const index = mark?.line ?? 0;
  const line = index + 1;
  if (reason.includes('maxDepth')) return { file, line, cause: `the file nests deeper than ${MAX_DEPTH} levels` };
  const near = text.split('\n', line).slice(-2).join('\n');
  const isJson = /^\s*[[{]/.test(text);
  let suggestion = 'Check the brackets, commas, quotes and indentation here and on the line before';
  if (/(?:^|\s)\/[/*]/.test(near)) suggestion = 'Remove the comment, or start it with #';
  else if (/[“”‘’]/.test(near)) suggestion = 'Use straight quotes';
  else if (!isJson && /^ *\t/m.test(near)) suggestion = 'Indent with spaces, not tabs';
  return { file, line, cause: `not valid ${isJson ? 'JSON' : 'YAML'}: ${reason}`, suggestion };
}

/** Builds values from parser events. Unlike the library's own, it keeps scalars as typed and weighs aliases. */
class Composer {
  private readonly events: Event[];
  private readonly anchors = new Map<string, { value: unknown; size: number; height: number }>();
  private readonly faults: Fault[] = [];
  private lineOf?: (offset: number) => number;
  private next = 0;
  /** Values so far, and how many of them came through aliases. */
  private size = 0;
  private aliased = 0;
  private deepest = 0;

  constructor(
    private readonly text: string,
    private readonly spaced: string,
    private readonly file: string | undefined,
    private readonly offsets: Offsets | undefined,
  ) {
    this.events = parseEvents(spaced, { maxDepth: MAX_DEPTH });
  }

  document(): unknown {
    let content: unknown = null;
    while (this.next < this.events.length) {
      this.next++;
      const offset = this.offset();
      const value = this.node(0);
      this.next++;
      if (content === null) content = value;
      else if (value !== null) this.fault(offset, 'the file holds a second document', 'Remove the "---" between them');
    }
    if (this.faults.length > 0) throw new InputError(this.faults);
    if (content === null) throw new InputError([{ file: this.file, cause: 'the file is empty but for comments' }]);
    return content;
  }

  private node(depth: number): unknown {
    const offset = this.offset();
    const event = this.events[this.next++];
    if (event.type === EVENT_ID.DOCUMENT || event.type === EVENT_ID.POP) throw new Error('expected a YAML node');
    const anchor = event.anchorStart < 0 ? undefined : this.spaced.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) return this.alias(anchor ?? '', offset, depth);

    const tag = event.tagStart < 0 ? undefined : this.spaced.slice(event.tagStart, event.tagEnd);
    if (tag !== undefined && !/^!!(str|int|float|bool|null|seq|map|timestamp)$/.test(tag)) {
      this.fault(event.tagStart, `the tag ${quote(tag)} is not supported`, 'Write the value itself, or quote it');
    }
    const { size, deepest } = this;
    // A long text costs its readers as much as many short ones.
    this.size += event.type === EVENT_ID.SCALAR ? 1 + ((event.valueEnd - event.valueStart) >> 4) : 1;
    this.deepest = depth;
    let value: unknown;
    if (event.type === EVENT_ID.SCALAR) value = this.scalar(event, tag === '!!str');
    else value = event.type === EVENT_ID.SEQUENCE ? this.sequence(depth) : this.mapping(depth);
    if (anchor !== undefined) this.anchors.set(anchor, { value, size: this.size - size, height: this.deepest - depth });
    this.deepest = Math.max(this.deepest, deepest);
    return value;
  }

  private alias(name: string, offset: number, depth: number): unknown {
    const anchor = this.anchors.get(name);
    if (!anchor) {
      this.fault(offset, `the alias *${name} has no complete anchor before it`, 'If it is a name, quote it');
      return null;
    }
    this.size += anchor.size;
    this.aliased += anchor.size;
    this.deepest = Math.max(this.deepest, depth + anchor.height);
    if (this.aliased <= MAX_ALIASED_VALUES && this.deepest <= MAX_DEPTH) return anchor.value;
    this.fault(offset, `aliases expand to more than ${MAX_ALIASED_VALUES} values or ${MAX_DEPTH} levels`);
    throw new InputError(this.faults);
  }

  private scalar(event: ScalarEvent, isText: boolean): unknown {
    if (event.style !== SCALAR_STYLE.PLAIN) return getScalarValue(this.text, event);
    const typed = getScalarValue(this.spaced, event);
    if (isText) return typed;
    if (typed === '' || typed === 'null' || typed === '~') return null;
    if (typed === 'true' || typed === 'false') return typed === 'true';
    const number = Number(typed);
    return Number.isFinite(number) && String(number) === typed ? number : typed.normalize();
  }

  private sequence(depth: number): unknown[] {
    const items: unknown[] = [];
    const offsets = this.offsetsOf(items);
    while (!this.closes()) {
      offsets?.set(items.length, this.offset());
      items.push(this.node(depth + 1));
    }
    return items;
  }

  private mapping(depth: number): Fields {
    const fields: Fields = {};
    const offsets = this.offsetsOf(fields);
    const merged: unknown[] = [];
    while (!this.closes()) {
      const offset = this.offset();
      const event = this.events[this.next];
      const rawKey = this.node(depth + 1);
      const value = this.node(depth + 1);
      const key = typeof rawKey === 'object' && rawKey !== null ? undefined : String(rawKey);
      if (key === undefined) this.fault(offset, `a key must be text, found ${quote(rawKey)}`);
      else if (key === '<<' && event.type === EVENT_ID.SCALAR && event.style === SCALAR_STYLE.PLAIN) {
        for (const source of Array.isArray(value) ? value : [value]) {
          if (isFields(source)) merged.push(source);
          else this.fault(offset, `"<<" merges sets of fields, found ${quote(source)}`);
        }
      } else if (Object.hasOwn(fields, key)) this.fault(offset, `${quote(key)} is given twice`, 'Keep one of them');
      else {
        setField(fields, key, value);
        offsets?.set(key, offset);
      }
    }
    for (const source of merged) {
      for (const [key, value] of Object.entries(source as Fields)) {
        if (Object.hasOwn(fields, key)) continue;
        setField(fields, key, value);
        offsets?.set(key, this.offsets?.get(source)?.get(key) ?? -1);
      }
    }
    return fields;
  }

  private closes(): boolean {
    if (this.events[this.next].type !== EVENT_ID.POP) return false;
    this.next++;
    return true;
  }

  /** Where the next node starts; negative for one that is left empty. */
  private offset(): number {
    const event = this.events[this.next];
    if (event.type === EVENT_ID.SCALAR) return event.valueStart;
    if (event.type === EVENT_ID.ALIAS) return event.anchorStart;
    return 'start' in event ? event.start : -1;
  }

  private offsetsOf(container: object): Map<string | number, number> | undefined {
    return this.offsets?.set(container, new Map()).get(container);
  }

  private fault(offset: number, cause: string, suggestion?: string): void {
    this.lineOf ??= lineFinder(this.text);
    if (this.faults.length < MAX_LISTED)
      this.faults.push({ file: this.file, line: this.lineOf(offset), cause, suggestion });
  }
}
