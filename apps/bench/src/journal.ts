import { appendFileSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import type { Measurement } from './suite.js';

/** Keeps each measurement as it is taken, one a line, so that an interrupted run loses only the one under way. */
export class Journal {
  readonly #file: string;
  readonly #kept = new Map<string, Measurement>();

  /** Takes up the file only if it is of the same `run`: the same settings, on the same build. */
  constructor(file: string, run: string, fresh: boolean) {
    this.#file = file;
    const [header, ...lines] = existsSync(file) && !fresh ? readFileSync(file, 'utf8').split('\n') : [];
    // What follows the last line break is empty, or was cut short.
    const whole = header === run ? lines.slice(0, -1) : [];
    for (const line of whole) this.#kept.set(...(JSON.parse(line) as [string, Measurement]));
    writeFileSync(file, `${[run, ...whole].join('\n')}\n`);
  }

  get size(): number {
    return this.#kept.size;
  }

  async recall(key: string, measure: () => Promise<Measurement>): Promise<Measurement> {
    const kept = this.#kept.get(key);
    if (kept) return kept;
    const measurement = await measure();
    appendFileSync(this.#file, `${JSON.stringify([key, measurement])}\n`);
    return measurement;
  }

  /** The run is over, so the next one measures again. */
  discard(): void {
    rmSync(this.#file);
  }
}
