import { count, quote, refusal } from '../../input/fault.js';
import { closest } from '../../input/suggest.js';
import { formatInstant, type Instant, parseInstant, secondsBetween } from '../../units/instant.js';
import { scale } from '../../units/number.js';
import type { Source } from '../source.js';
import { amountOf, type Contact, type ContactPlan, commandsOf, nodeNumber, type Range } from './contact.js';

/**
 * Three programs share the `a contact` line. ION and DtnSim count bytes a second and take delays from ranges, which in
 * DtnSim always hold both ways. pyCGR has no unit, and a light time where ION has a confidence.
 */
type Dialect = 'ion' | 'dtnsim' | 'pycgr';
type Command = ReturnType<typeof commandsOf>[number];

const ABSOLUTE = /^\d{4}\/\d\d?\/\d\d?-\d\d?:\d\d:\d\d$/;

export function readIon(text: string, dialect: Dialect, source: Source): ContactPlan {
  if (dialect === 'pycgr') source.heed('rateUnit');
  const rateSize = dialect === 'pycgr' ? source.settings.rateSize : 8;
  if (rateSize === undefined) {
    const suggestion = 'Give it with --rate-unit, such as --rate-unit B/s. If this is an ION file, use --format ion';
    throw source.fatal(undefined, 'a pyCGR contact plan states no unit for its rates', suggestion);
  }
  const commands = commandsOf(text);
  const script = new Script(dialect, rateSize, findEpoch(commands, source));
  for (const command of commands) source.attempt(command.line, () => script.run(command));
  if (script.uncertain > 0) {
    source.warn(
      undefined,
      `${count(script.uncertain, 'contact')} with a confidence below 1 will be planned as certain`,
    );
  }
  return script.plan();
}

/** Time 0 is the moment at which the file is loaded. If no time depends on that, the earliest date will do. */
function findEpoch(commands: Command[], source: Source): Instant | undefined {
  if (source.settings.start) return source.settings.start;
  const times = commands.flatMap(({ words, line }) => {
    const isTimed = words[1] === 'contact' || words[1] === 'range';
    const typed = words[0] === '@' ? words.slice(1, 2) : isTimed ? words.slice(2, words[0] === 'a' ? 4 : 3) : [];
    return typed.map((word) => ({ word, line, isReference: words[0] === '@' }));
  });
  const dates = times.filter(({ word }) => ABSOLUTE.test(word));
  if (dates.length === 0) return undefined;
  const anchoredFrom = dates.find(({ isReference }) => isReference)?.line ?? Infinity;
  if (times.some(({ word, line }) => line < anchoredFrom && /^\+?\d[\d.]*$/.test(word))) {
    const cause = `the date ${dates[0].word} stands among relative times, so the plan needs a reference time`;
    throw source.fatal(
      dates[0].line,
      cause,
      'Give the instant of +0 with --epoch, such as --epoch 2027-03-04T12:00:00Z',
    );
  }
  const instants = dates.flatMap(({ word, line }) => source.attempt(line, () => parseInstant(word)) ?? []);
  if (instants.length === 0) throw source.fatal(dates[0].line, 'no date of the plan can be read');
  source.settings.start = instants.reduce((a, b) => (b.seconds < a.seconds ? b : a));
  source.offer('epoch', formatInstant(source.settings.start));
  return source.settings.start;
}

/** Runs the commands in order, since they move the reference time and revise what came before. */
class Script {
  uncertain = 0;
  private readonly contacts = new Map<string, Contact[]>();
  private readonly ranges = new Map<string, Range[]>();
  private reference = 0;

  constructor(
    private readonly dialect: Dialect,
    private readonly rateSize: number,
    private readonly epoch: Instant | undefined,
  ) {}

  run({ words, line }: Command): void {
    const [verb, noun = '', ...values] = words;
    const isTimed = noun === 'contact' || noun === 'range';
    if (verb === '@') this.reference = noun === '0' ? 0 : this.time(noun);
    else if (verb === 'a' && noun === 'contact') this.addContact(values, line);
    else if (verb === 'a' && noun === 'range') this.addRange(values);
    else if (verb === 'd' && isTimed) this.delete(noun, values);
    else if (verb === 'c' && noun === 'contact') this.changeContact(values);
    else if (!/^[a-z1!^?]$/.test(verb) || (isTimed && !/^[lib]$/.test(verb))) {
      throw refusal(`unknown command ${quote(words.join(' '))}`, 'Start a comment with #');
    } else if (verb === 'a') {
      // Files for several of ION's programs add spans, plans and more, none of which bears on contacts.
      const meant = closest(noun, ['contact', 'range']);
      if (meant) throw refusal(`unknown command ${quote(`a ${noun}`)}`, `Did you mean "a ${meant}"?`);
    }
  }

  plan(): ContactPlan {
    const contacts = [...this.contacts.values()].flat();
    if (this.dialect === 'pycgr') return { contacts };
    const stated = [...this.ranges.values()].flat();
    const implied = stated
      .filter(({ from, to }) => this.dialect === 'dtnsim' || !(Number(from) > Number(to)))
      .map((range) => ({ ...range, from: range.to, to: range.from }));
    return { contacts, ranges: [...stated, ...implied] };
  }

  private addContact(values: string[], line: number): void {
    const hasLightTime = this.dialect === 'pycgr';
    if (values.length !== 6 && (hasLightTime || values.length !== 5)) {
      const form = `a contact START END FROM TO RATE ${hasLightTime ? 'LIGHT_TIME' : '[CONFIDENCE]'}`;
      throw refusal(`the contact has ${count(values.length, 'value')}`, `Write: ${form}`);
    }
    // A start of -1 only registers a node in its region.
    if (values[0] === '-1') return;
    const rate = scale(amountOf(values[4], 'a rate'), this.rateSize);
    const last = amountOf(values[5] ?? '1', hasLightTime ? 'a light time' : 'a confidence');
    if (!hasLightTime && last > 1) {
      throw refusal(`a confidence of ${last} is above 1`, 'If it is a light time, use --format pycgr');
    }
    if (!hasLightTime && last < 1) this.uncertain++;
    add(this.contacts, { ...this.span(values), rate, delay: hasLightTime ? last : undefined, where: line });
  }

  private addRange(values: string[]): void {
    if (this.dialect === 'pycgr') throw refusal('pyCGR has no ranges', 'If this is an ION file, use --format ion');
    if (values.length !== 5) {
      throw refusal(`the range has ${count(values.length, 'value')}`, 'Write: a range START END FROM TO LIGHT_SECONDS');
    }
    add(this.ranges, { ...this.span(values), delay: amountOf(values[4], 'a light time') });
  }

  private delete(noun: string, values: string[]): void {
    if (values.length !== 3) throw refusal('the command is incomplete', `Write: d ${noun} START FROM TO`);
    const groups: Map<string, { start: number }[]> = noun === 'contact' ? this.contacts : this.ranges;
    const pair = pairOf(values[1], values[2]);
    const start = values[0] === '*' ? undefined : this.time(values[0]);
    groups.set(pair, groups.get(pair)?.filter((item) => start !== undefined && item.start !== start) ?? []);
  }

  private changeContact(values: string[]): void {
    if (values.length < 4) throw refusal('the command is incomplete', 'Write: c contact START FROM TO RATE');
    const start = this.time(values[0]);
    const contact = this.contacts.get(pairOf(values[1], values[2]))?.find((candidate) => candidate.start === start);
    if (!contact) throw refusal('there is no such contact to change');
    contact.rate = scale(amountOf(values[3], 'a rate'), this.rateSize);
  }

  private span([start, end, from, to]: string[]): Omit<Range, 'delay'> {
    return { start: this.time(start), end: this.time(end), from: nodeNumber(from), to: nodeNumber(to) };
  }

  private time(word: string): number {
    if (this.epoch && ABSOLUTE.test(word)) return secondsBetween(this.epoch, parseInstant(word));
    if (/^\+?\d[\d.e+]*$/i.test(word)) return this.reference + amountOf(word, 'a time');
    throw refusal(`expected a time, found ${quote(word)}`, 'Write +SECONDS or yyyy/mm/dd-hh:mm:ss');
  }
}

function pairOf(from: string, to: string): string {
  return `${nodeNumber(from)} ${nodeNumber(to)}`;
}

function add<T extends Contact | Range>(groups: Map<string, T[]>, item: T): void {
  const pair = pairOf(item.from, item.to);
  if (!groups.get(pair)?.push(item)) groups.set(pair, [item]);
}
