import { quote, refusal } from '../../input/fault.js';
import type { Where } from '../source.js';

/** Seconds since time 0. */
export interface Span {
  start: number;
  end: number;
}

/** A time in which one node can send to another. */
export interface Contact extends Span {
  from: string;
  to: string;
  /** Bit/s. */
  rate: number;
  /** Left out where ranges give it. */
  delay?: number;
  where: Where;
}

/** The one-way light time from one node to another. */
export interface Range extends Span {
  from: string;
  to: string;
  delay: number;
}

export interface ContactPlan {
  contacts: Contact[];
  /** Where they overlap, the earlier in the list holds. */
  ranges?: Range[];
}

/** The words of each line that has any, without comments. */
export function commandsOf(text: string): { words: string[]; line: number }[] {
  return text.split('\n').flatMap((typed, index) => {
    const command = typed.replace(/#.*/, '').trim();
    return command === '' ? [] : { words: command.split(/\s+/), line: index + 1 };
  });
}

/** Nodes are numbers here, so `01` and `1.0` are node 1. */
export function nodeNumber(word: string): string {
  return /^\d+(?:\.0+)?$/.test(word) ? word.replace(/^0+(?=\d)|\.0+$/g, '') : word;
}

export function amountOf(word: string, what: string): number {
  const value = /^\+?\.?\d[\d.e+-]*$/i.test(word) ? Number(word) : Number.NaN;
  if (!Number.isFinite(value))
    throw refusal(`expected ${what}, found ${quote(word)}`, 'Write a plain number, 0 or more');
  return value;
}
