/** Users' text with control characters spelt out, so that it cannot move the cursor or change colours. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

export function warn(text: string): void {
  console.error(`warning: ${printable(text)}`);
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export interface Screen {
  readonly columns: number;
  readonly colour: boolean;
}

export function screen(): Screen {
  const { stdout, env } = process;
  const columns = stdout.columns || Number(env.COLUMNS) || 80;
  return { columns, colour: stdout.isTTY === true && !env.NO_COLOR && stdout.hasColors() };
}

/** One line on a terminal's standard error that rewrites itself. Short runs never show it. */
export class StatusLine {
  private due = performance.now() + 400;
  private shown = false;

  show(text: () => string): void {
    if (!process.stderr.isTTY || process.env.TERM === 'dumb' || performance.now() < this.due) return;
    this.due = performance.now() + 100;
    this.shown = true;
    process.stderr.write(`\r${text().slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  }

  clear(): void {
    if (this.shown) process.stderr.write('\r\x1b[K');
  }
}
