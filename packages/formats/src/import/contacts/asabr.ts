import { quote, refusal } from '../../input/fault.js';
import { scale } from '../../units/number.js';
import type { Source } from '../source.js';
import { amountOf, type Contact, type ContactPlan, commandsOf, nodeNumber } from './contact.js';

/** A-SABR's own format. Its rates are nominally bit/s. */
export function readAsabr(text: string, source: Source): ContactPlan {
  source.heed('rateUnit');
  const commands = commandsOf(text);
  const names = new Map<string, string>();
  const taken = new Set<string>();
  const declare = ([id, name]: string[]): void => {
    if (name === undefined) throw refusal('the node has no name', 'Write: node ID NAME');
    if (names.has(nodeNumber(id)) || taken.has(name))
      throw refusal(`the node ${id} or its name ${quote(name)} is repeated`);
    names.set(nodeNumber(id), name);
    taken.add(name);
  };
  const nameOf = (id: string): string => {
    const name = names.size === 0 ? nodeNumber(id) : names.get(nodeNumber(id));
    if (name === undefined) throw refusal(`unknown node ${quote(id)}`, `Declare it: node ${id} NAME`);
    return name;
  };
  const contactOf = ([verb, ...typed]: string[], where: number): Contact => {
    // A word after the times names the contact's volume manager.
    const values = typed.length === 7 && /^[a-z]/i.test(typed[4]) ? typed.toSpliced(4, 1) : typed;
    if (verb !== 'contact' || values.length !== 6) {
      throw refusal(
        `${quote([verb, ...typed].join(' '))} is no node or contact`,
        'Write: contact FROM TO START END RATE DELAY',
      );
    }
    return {
      from: nameOf(values[0]),
      to: nameOf(values[1]),
      start: amountOf(values[2], 'a time'),
      end: amountOf(values[3], 'a time'),
      rate: scale(amountOf(values[4], 'a rate'), source.settings.rateSize ?? 1),
      delay: amountOf(values[5], 'a delay'),
      where,
    };
  };

  for (const { words, line } of commands) if (words[0] === 'node') source.attempt(line, () => declare(words.slice(1)));
  if (source.settings.rateSize === undefined) {
    source.warn(undefined, "A-SABR's rates are read as bit/s", 'Give another unit with --rate-unit');
  }
  const others = commands.filter(({ words }) => words[0] !== 'node');
  return { contacts: others.flatMap(({ words, line }) => source.attempt(line, () => contactOf(words, line)) ?? []) };
}
