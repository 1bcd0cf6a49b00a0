export interface Token {
  text: string;
  line: number;
}

/** The matches of a global `pattern`, with their lines. Those that start with `#` are comments, and are left out. */
export function tokenize(text: string, pattern: RegExp): Token[] {
  const tokens: Token[] = [];
  let line = 1;
  let nextBreak = text.indexOf('\n');
  for (const match of text.matchAll(pattern)) {
    for (; nextBreak >= 0 && nextBreak < match.index; line++) nextBreak = text.indexOf('\n', nextBreak + 1);
    if (!match[0].startsWith('#')) tokens.push({ text: match[0], line });
  }
  return tokens;
}
