/** Runs `work` and gives its result with the CPU seconds that it took, compilation and collection included. */
export function timed(work) {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  return { result, seconds: (user + system) / 1e6 };
}

export function finish(steps) {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export const list = (length, make) => Array.from({ length }, (_, i) => make(i));

/** Prints rows of one shape as a Markdown table, or as JSON with `--json`. */
export function report(rows) {
  if (process.argv.includes('--json')) return console.log(JSON.stringify(rows));
  const cell = (value) => (typeof value === 'number' && !Number.isInteger(value) ? value.toFixed(2) : (value ?? ''));
  const names = Object.keys(rows[0]);
  const lines = [names, names.map(() => '---'), ...rows.map((row) => names.map((name) => cell(row[name])))];
  console.log(lines.map((line) => `| ${line.join(' | ')} |`).join('\n'));
}

/** Words on the command line pick the cases whose names hold one of them. */
export function chosen(name) {
  const words = process.argv.slice(2).filter((word) => !word.startsWith('--'));
  return words.length === 0 || words.some((word) => name.includes(word));
}
