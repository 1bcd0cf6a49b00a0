import type { SchedulingModel } from '@amundsen/episodic';
import { decode } from '../input/decode.js';
import type { ReadOptions } from '../input/options.js';
import { readJobShop } from './job-shop.js';
import { readPsplib, readTimeLags } from './projects.js';
import { Rows } from './rows.js';

/** Reads a job shop, a PSPLIB `.sm` file or an RCPSP/max `.sch` file. Activities keep the file's order. */
export function readScheduling(input: string | Uint8Array, options: ReadOptions = {}): SchedulingModel {
  const text = decode(input, options);
  return (readerOf(text, options.file) ?? readJobShop)(new Rows(text, options.file));
}

/** Whether the content or the file's name marks the input as one for `readScheduling`. */
export function isScheduling(input: string | Uint8Array, options: ReadOptions = {}): boolean {
  return readerOf(decode(input, { ...options, onWarning: undefined }), options.file) !== undefined;
}

function readerOf(text: string, file = ''): ((rows: Rows) => SchedulingModel) | undefined {
  if (/^PRECEDENCE RELATIONS/m.test(text) || /\.[sm]m$/i.test(file)) return readPsplib;
  if (/\.sch$/i.test(file)) return readTimeLags;
  const firstLine = /^[ \t]*[^#\s].*/m.exec(text)?.[0] ?? '';
  if (!/^\s*\d+\s+\d/.test(firstLine)) return undefined;
  return /^[^#\n]*\[-?\d/m.test(text) ? readTimeLags : readJobShop;
}
