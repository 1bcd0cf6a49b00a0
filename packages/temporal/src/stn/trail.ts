import type { Checkpoint } from '../types.js';

/** How to undo each edit made since the oldest open checkpoint. With none open it keeps nothing. */
export class Trail {
  readonly #undo: (() => void)[] = [];
  readonly #open: { checkpoint: Checkpoint; edits: number }[] = [];

  get recording(): boolean {
    return this.#open.length > 0;
  }

  record(undo: () => void): void {
    this.#undo.push(undo);
  }

  checkpoint(): Checkpoint {
    const checkpoint = { depth: this.#open.length };
    this.#open.push({ checkpoint, edits: this.#undo.length });
    return checkpoint;
  }

  rollback(checkpoint: Checkpoint): void {
    const edits = this.#editsAt(checkpoint);
    while (this.#undo.length > edits) this.#undo.pop()?.();
    this.#open.length = checkpoint.depth + 1;
  }

  release(checkpoint: Checkpoint): void {
    this.#editsAt(checkpoint);
    this.#open.length = checkpoint.depth;
    if (!this.recording) this.#undo.length = 0;
  }

  #editsAt(checkpoint: Checkpoint): number {
    const open = this.#open[checkpoint.depth];
    if (open?.checkpoint !== checkpoint) throw new RangeError('the checkpoint is not open in this network');
    return open.edits;
  }
}
