import type { Interval } from '@amundsen/episodic';
import type { Link } from '../model/mission.js';
import { toTicks } from './ticks.js';

export interface Quality {
  readonly capacity: number;
  readonly loss: number;
  /** In ticks. */
  readonly delay: number;
}

export interface Contact extends Interval, Quality {}

/** A directed link between numbered nodes. Its own quality is the best of each value over its contacts. */
export interface Arc extends Quality {
  readonly id: string;
  readonly from: number;
  readonly to: number;
  /** When it is up, in order of time. */
  readonly contacts: readonly Contact[];
  /** The same with those that touch joined, each at the worst of its values. */
  readonly spans: readonly Contact[];
  /** Its loss or delay differs between contacts. */
  readonly varies: boolean;
  readonly worst: Pick<Quality, 'loss' | 'delay'>;
}

/** A loop-free path, as the numbers of its arcs. */
export type Route = readonly number[];

export class Topology {
  readonly names: string[] = [];
  readonly arcs: Arc[] = [];
  /** By node: the numbers of the arcs that leave it, and that enter it. */
  readonly outgoing: number[][] = [];
  readonly incoming: number[][] = [];
  private readonly numbers = new Map<string, number>();

  constructor(links: readonly Link[]) {
    for (const link of links) {
      const contacts = contactsOf(link);
      this.addArc(link.id ?? `${link.from}-${link.to}`, link.from, link.to, contacts);
      if (!link.duplex) continue;
      this.addArc(
        link.id === undefined ? `${link.to}-${link.from}` : `${link.id}:reverse`,
        link.to,
        link.from,
        contacts,
      );
    }
  }

  /** The number of a node, which is added if it is new. */
  node(name: string): number {
    let node = this.numbers.get(name);
    if (node === undefined) {
      node = this.names.push(name) - 1;
      this.numbers.set(name, node);
      this.outgoing.push([]);
      this.incoming.push([]);
    }
    return node;
  }

  private addArc(id: string, fromName: string, toName: string, contacts: readonly Contact[]): void {
    const [from, to] = [this.node(fromName), this.node(toName)];
    const capacity = contacts.reduce((best, contact) => Math.max(best, contact.capacity), 0);
    const loss = contacts.reduce((best, contact) => Math.min(best, contact.loss), 1);
    const delay = contacts.reduce((best, contact) => Math.min(best, contact.delay), Infinity);
    const worst = {
      loss: contacts.reduce((most, contact) => Math.max(most, contact.loss), 0),
      delay: contacts.reduce((most, contact) => Math.max(most, contact.delay), 0),
    };
    const varies = worst.loss > loss || worst.delay > delay;
    const arc =
      this.arcs.push({ id, from, to, contacts, spans: spansOf(contacts), capacity, loss, delay, varies, worst }) - 1;
    if (capacity === 0 || from === to) return;
    this.outgoing[from].push(arc);
    this.incoming[to].push(arc);
  }
}

function contactsOf(link: Link): Contact[] {
  return (link.available ?? [[0, null]])
    .map((window): Contact => {
      const own: Exclude<typeof window, unknown[]> = Array.isArray(window)
        ? { start: window[0], end: window[1] }
        : window;
      return {
        start: Math.max(0, toTicks(own.start)),
        end: toTicks(own.end ?? Infinity),
        capacity: own.capacity ?? link.capacity ?? 0,
        loss: own.loss ?? link.loss ?? 0,
        delay: toTicks(own.delay ?? link.delay ?? 0),
      };
    })
    .filter(({ start, end }) => start < end)
    .sort((a, b) => a.start - b.start);
}

function spansOf(contacts: readonly Contact[]): readonly Contact[] {
  const spans: Contact[] = [];
  for (const contact of contacts) {
    const last = spans.at(-1)?.end === contact.start ? spans.pop() : undefined;
    spans.push(
      last
        ? {
            start: last.start,
            end: contact.end,
            capacity: Math.min(last.capacity, contact.capacity),
            loss: Math.max(last.loss, contact.loss),
            delay: Math.max(last.delay, contact.delay),
          }
        : contact,
    );
  }
  return spans.length < contacts.length ? spans : contacts;
}

/** The position of the first contact that ends after `time`; their number if there is none. */
export function contactAfter(contacts: readonly Contact[], time: number): number {
  let low = 0;
  for (let high = contacts.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (contacts[middle].end <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function contactAt(arc: Arc, time: number): Contact | undefined {
  const contact = arc.contacts[contactAfter(arc.contacts, time)];
  return contact && contact.start <= time ? contact : undefined;
}

/** An arc's contacts and outages, which together cover all time. An outage has no capacity. */
export function timelineOf(arc: Arc): Contact[] {
  const spells: Contact[] = [];
  const outageUntil = (end: number): void => {
    const start = spells.at(-1)?.end ?? 0;
    if (start < end) spells.push({ start, end, capacity: 0, loss: arc.loss, delay: arc.delay });
  };
  for (const contact of arc.contacts) {
    outageUntil(contact.start);
    spells.push(contact);
  }
  outageUntil(Infinity);
  return spells;
}
