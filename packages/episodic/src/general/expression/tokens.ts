/** A fault at an offset into the text of an expression. */
export class ExpressionError extends Error {
  constructor(
    message: string,
    readonly at: number,
    readonly unknown?: { name: string; known: string[] },
  ) {
    super(message);
  }
}

export interface Token {
  /** A `name` is bare or in backticks, and a `value` in quotes. A `symbol` is an operator or a keyword. */
  readonly kind: 'number' | 'name' | 'value' | 'symbol' | 'end';
  readonly text: string;
  readonly at: number;
}

const KEYWORDS = new Set(['and', 'or', 'not', 'implies', 'in', 'if', 'then', 'else', 'true', 'false']);
const SPELLINGS = new Map(
  Object.entries({ '&&': 'and', '||': 'or', '!': 'not', '->': 'implies', '=': '==', '≤': '<=', '≥': '>=', '≠': '!=' }),
);
const WORD = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_]*(?:\.[\p{L}\p{M}\p{N}_]+)*`;
const PATTERN = [
  String.raw`(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)`,
  `(?<word>${WORD})`,
  '(?<quoted>`(?:[^`]|``)*`|\'(?:[^\']|\'\')*\'|"(?:[^"]|"")*")',
  String.raw`&&|\|\||->|[<>=!]=|\*\*|[-+*/%^()[\]{},<>=!≤≥≠]`,
].join('|');

export function tokenise(text: string): Token[] {
  const pattern = new RegExp(String.raw`\s+|${PATTERN}`, 'uy');
  const tokens: Token[] = [];
  for (let at = 0; at < text.length; at = pattern.lastIndex) {
    const match = pattern.exec(text);
    if (!match) {
      const [character] = text.slice(at, at + 2);
      const cause = '`\'"'.includes(character)
        ? 'this quote is never closed'
        : `unexpected ${JSON.stringify(character)}`;
      throw new ExpressionError(cause, at);
    }
    const [found] = match;
    const { number, word, quoted } = match.groups as Record<string, string | undefined>;
    if (number) tokens.push({ kind: 'number', text: found, at });
    else if (word) tokens.push({ kind: KEYWORDS.has(word) ? 'symbol' : 'name', text: found, at });
    else if (quoted) {
      const [mark] = quoted;
      tokens.push({
        kind: mark === '`' ? 'name' : 'value',
        text: quoted.slice(1, -1).replaceAll(mark + mark, mark),
        at,
      });
    } else if (found.trim()) tokens.push({ kind: 'symbol', text: SPELLINGS.get(found) ?? found, at });
  }
  tokens.push({ kind: 'end', text: '', at: text.length });
  return tokens;
}

/** A variable or a parameter as an expression spells it. */
export function spellName(name: string): string {
  return new RegExp(`^${WORD}$`, 'u').test(name) && !KEYWORDS.has(name) ? name : `\`${name.replaceAll('`', '``')}\``;
}

/** A value as an expression spells it. */
export function spellValue(value: number | boolean | string): string {
  return typeof value === 'string' ? `'${value.replaceAll("'", "''")}'` : String(value);
}
