import type { Window } from '@amundsen/episodic';
import { type Contact, contactAfter, type Quality } from '../topology/topology.js';

type Grade = Pick<Quality, 'loss' | 'delay'>;

/** How many of the contacts end while a flow that starts in [first, last] may run. */
export function countWithin(contacts: readonly Contact[], window: Window, first: number, last: number): number {
  return contactAfter(contacts, Math.max(last + window.duration, window.earliestEnd)) - contactAfter(contacts, first);
}

/** The loss and the delay that lie this share of the way from the contacts' best to their worst. */
export function gradeOf(contacts: readonly Contact[], share: number): Grade {
  const between = (read: (contact: Contact) => number): number => {
    let [best, worst] = [Infinity, 0];
    for (const contact of contacts) {
      best = Math.min(best, read(contact));
      worst = Math.max(worst, read(contact));
    }
    return (1 - share) * best + share * worst;
  };
  return { loss: between(({ loss }) => loss), delay: Math.floor(between(({ delay }) => delay)) };
}

/**
 * Writes the starts from which contacts of this grade, or better, last to the flow's end, as closed ranges from index
 * `at`. Returns the index after them.
 */
export function startsWithin(
  contacts: readonly Contact[],
  grade: Grade,
  { duration, earliestEnd }: Window,
  ranges: number[],
  at: number,
): number {
  const good = ({ loss, delay }: Contact): boolean => loss <= grade.loss && delay <= grade.delay;
  let next = at;
  for (let i = 0; i < contacts.length; i++) {
    if (!good(contacts[i])) continue;
    const { start } = contacts[i];
    while (contacts[i + 1]?.start === contacts[i].end && good(contacts[i + 1])) i++;
    const { end } = contacts[i];
    const last = end - Math.max(1, duration);
    if (last < start || end < earliestEnd) continue;
    ranges[next++] = start;
    ranges[next++] = last;
  }
  return next;
}
