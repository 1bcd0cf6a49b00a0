import {
  accessSync,
  constants,
  fstatSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { UsageError } from '../exit.js';
import { causeOf } from './system-error.js';

/** A file that is written whole or not at all. What can be known to fail does so at once, before any search. */
export class OutputFile {
  private readonly old: Stats | undefined;
  private readonly target: string;

  /** @param inputs files that it must not replace */
  constructor(
    readonly path: string,
    inputs: readonly string[],
  ) {
    try {
      if (/^-./.test(path)) throw new Error(`it looks like a flag. Name a file after -o, or write ./${path}`);
      if (path === '' || path.endsWith('/')) throw new Error('it is not the name of a file');
      const old = this.isStandardOutput ? undefined : statSync(path, { throwIfNoEntry: false });
      this.old = old;
      this.target = old?.isFile() ? realpathSync(path) : path;
      if (old?.isDirectory()) throw new Error('it is a folder');
      const same = (input: Stats | undefined): boolean => input?.ino === old?.ino && input?.dev === old?.dev;
      if (old?.isFile() && inputs.some((input) => same(statsOf(input)))) {
        throw new Error('it is an input of this command');
      }
      if (old) accessSync(path, constants.W_OK);
      if (!this.isStandardOutput && (!old || old.isFile())) accessSync(dirname(this.target), constants.W_OK);
    } catch (error) {
      throw this.failure(error);
    }
  }

  get isStandardOutput(): boolean {
    // Where the shell sends it to a file, replacing that file would lose what `>>` was to keep.
    return this.path === '-' || this.path === '/dev/stdout';
  }

  get holdsData(): boolean {
    return (this.old?.isFile() ? this.old.size : 0) > 0;
  }

  write(text: string): void {
    if (this.isStandardOutput) return void process.stdout.write(text);
    const draft = `${this.target}.${process.pid}.tmp`;
    try {
      // A device or a pipe cannot be replaced.
      if (this.old && !this.old.isFile()) return void writeFileSync(this.target, text);
      writeFileSync(draft, text, { mode: this.old?.mode, flush: true });
      renameSync(draft, this.target);
    } catch (error) {
      rmSync(draft, { force: true });
      throw this.failure(error);
    }
  }

  private failure(error: unknown): UsageError {
    return new UsageError(`cannot write ${this.path}: ${causeOf(error)}`);
  }
}

function statsOf(input: string): Stats | undefined {
  return input === '-' ? fstatSync(0) : statSync(input, { throwIfNoEntry: false });
}
