import { createReadStream } from 'node:fs';
import {
  type Fault,
  formatFault,
  type ImportFile,
  type ImportFormat,
  importMission,
  MAX_INPUT_BYTES,
  type ReadOptions,
} from '@amundsen/formats';
import type { Mission } from 'amundsen';
import { UsageError } from '../exit.js';
import type { ImportFlags } from '../flags.js';
import { causeOf } from './system-error.js';
import { warn } from './terminal.js';

/** Reads a file, or standard input for `-`, with one of the format readers. */
export async function load<Value>(
  path: string,
  read: (bytes: Uint8Array, options: ReadOptions) => Value,
): Promise<Value> {
  return read(await bytesOf(path), { file: nameOf(path), onWarning });
}

/** Makes one mission of files in any format. */
export async function loadMission(paths: string[], flags: ImportFlags, { partial = false } = {}): Promise<Mission> {
  const formats = formatsOf(paths, flags.format ?? []);
  const files: ImportFile[] = [];
  for (const path of paths) files.push({ name: nameOf(path), content: await bytesOf(path), format: formats.get(path) });
  return importMission(files, { ...flags, partial, onWarning });
}

/** A format for one file goes before that for all. */
function formatsOf(paths: string[], stated: string[]): Map<string, ImportFormat | undefined> {
  const general = stated.findLast((format) => !format.includes('='));
  const formats = new Map(paths.map((path) => [path, general]));
  for (const format of stated.filter((text) => text.includes('='))) {
    const path = format.slice(0, format.lastIndexOf('='));
    if (!formats.has(path)) throw new UsageError(`--format names ${path}, which is not among the files`);
    formats.set(path, format.slice(path.length + 1));
  }
  // The importer refuses a name that it does not know.
  return formats as Map<string, ImportFormat | undefined>;
}

export function nameOf(path: string): string {
  return path === '-' ? 'standard input' : path;
}

function onWarning(warning: Fault): void {
  warn(formatFault(warning));
}

/** Stops at the readers' limit, as a pipe or a device may never end. */
async function bytesOf(path: string): Promise<Uint8Array> {
  if (path === '-' && process.stdin.readableEnded) throw new UsageError('only one file can be standard input');
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path, { highWaterMark: 2 ** 20 })) {
      size += chunk.length;
      if (size > MAX_INPUT_BYTES) throw new Error(`it is larger than ${MAX_INPUT_BYTES / 2 ** 20} MiB`);
      chunks.push(chunk);
    }
  } catch (error) {
    throw new UsageError(`cannot read ${nameOf(path)}: ${causeOf(error)}`);
  }
  return Buffer.concat(chunks);
}
