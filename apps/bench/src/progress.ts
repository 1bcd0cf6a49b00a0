const SECONDS_BETWEEN_LINES = 10;

/** One line that is rewritten on a terminal, and a line now and then in a log. */
export class Progress {
  readonly #began = performance.now();
  readonly #total: number;
  #begun = 0;
  #nextLine = 0;

  constructor(total: number) {
    this.#total = total;
  }

  begin(label: string): void {
    const seconds = (performance.now() - this.#began) / 1000;
    const line = `${++this.#begun}/${this.#total}  ${seconds.toFixed(0)} s  ${label.replace(/\p{Cc}/gu, ' ')}`;
    if (process.stderr.isTTY) process.stderr.write(`\r${line.slice(0, process.stderr.columns - 1)}\x1b[K`);
    else if (seconds >= this.#nextLine) {
      console.error(line);
      this.#nextLine = seconds + SECONDS_BETWEEN_LINES;
    }
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
}
