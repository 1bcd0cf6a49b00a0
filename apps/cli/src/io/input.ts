import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { formatFault, type ReadOptions } from '@amundsen/formats';
import { UsageError } from '../exit.js';
import { causeOf } from './system-error.js';
import { warn } from './terminal.js';

/** Reads a file, or standard input for `-`, with one of the format readers. */
export async function load<Value>(
  path: string,
  read: (bytes: Uint8Array, options: ReadOptions) => Value,
): Promise<Value> {
  const file = path === '-' ? 'standard input' : path;
  return read(await bytesOf(path), { file, onWarning: (fault) => warn(formatFault(fault)) });
}

async function bytesOf(path: string): Promise<Uint8Array> {
  if (path === '-' && process.stdin.readableEnded) throw new UsageError('only one file can be standard input');
  try {
    return await (path === '-' ? buffer(process.stdin) : readFile(path));
  } catch (error) {
    throw new UsageError(`cannot read ${path}: ${causeOf(error)}`);
  }
}
