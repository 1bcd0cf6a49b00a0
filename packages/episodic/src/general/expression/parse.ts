import { ExpressionError, type Token, tokenise } from './tokens.js';

/** An expression as it was written. `at` is an offset into its text. */
export type Syntax = { readonly at: number } & (
  | { readonly kind: 'number' | 'name' | 'value' | 'truth'; readonly text: string }
  | { readonly kind: 'call'; readonly text: string; readonly operands: readonly Syntax[] }
  | { readonly kind: 'not' | 'negate' | 'if' | 'in'; readonly operands: readonly Syntax[] }
  /** Operators of one precedence: `operators[i]` stands between operands i and i + 1. */
  | { readonly kind: Chain; readonly operands: readonly Syntax[]; readonly operators: readonly Token[] }
);

type Chain = 'implies' | 'or' | 'and' | 'compare' | 'sum' | 'product';

/** From the loosest to the tightest. */
const LEVELS: readonly (readonly [Chain, ...string[]])[] = [
  ['implies', 'implies'],
  ['or', 'or'],
  ['and', 'and'],
  ['compare', '==', '!=', '<', '<=', '>', '>='],
  ['sum', '+', '-'],
  ['product', '*', '/', '%', '^', '**'],
];
const COMPARISON = 3;

/** Keeps every later recursion well within the stack. */
const DEEPEST = 100;

export function parse(text: string): Syntax {
  const parser = new Parser(tokenise(text));
  const syntax = parser.chain(0);
  parser.expectEnd();
  return syntax;
}

class Parser {
  private index = 0;
  private depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  chain(level: number): Syntax {
    if (level === LEVELS.length) return this.operand();
    const [kind, ...symbols] = LEVELS[level];
    const operands = [this.chain(level + 1)];
    const operators: Token[] = [];
    for (let operator = this.take(...symbols); operator; operator = this.take(...symbols)) {
      operators.push(operator);
      operands.push(this.chain(level + 1));
    }
    const { at } = operands[0];
    const first: Syntax = operators.length > 0 ? { kind, operands, operators, at } : operands[0];
    if (level !== COMPARISON || !this.take('in')) return first;
    const close = this.expect('[', '{').text === '[' ? ']' : '}';
    return { kind: 'in', operands: [first, ...this.list(close)], at };
  }

  expectEnd(): void {
    if (this.tokens[this.index].kind !== 'end') this.fail('an operator');
  }

  private operand(): Syntax {
    const { kind, text, at } = this.tokens[this.index];
    if (kind === 'number' || kind === 'value' || kind === 'name') {
      this.index++;
      return kind === 'name' && this.take('(')
        ? { kind: 'call', text, operands: this.list(')'), at }
        : { kind, text, at };
    }
    if (this.take('true', 'false')) return { kind: 'truth', text, at };
    if (this.take('not')) return { kind: 'not', operands: [this.nested(COMPARISON)], at };
    if (this.take('-')) return { kind: 'negate', operands: [this.nested(LEVELS.length)], at };
    if (this.take('if')) {
      const operands = [this.nested(0)];
      for (const keyword of ['then', 'else']) {
        this.expect(keyword);
        operands.push(this.nested(0));
      }
      return { kind: 'if', operands, at };
    }
    if (!this.take('(')) this.fail('a value');
    const inner = this.nested(0);
    this.expect(')');
    return inner;
  }

  private nested(level: number): Syntax {
    if (++this.depth > DEEPEST)
      throw new ExpressionError(`nested more than ${DEEPEST} deep`, this.tokens[this.index].at);
    const syntax = this.chain(level);
    this.depth--;
    return syntax;
  }

  private list(close: string): Syntax[] {
    const items = [this.nested(0)];
    while (this.expect(',', close).text === ',') items.push(this.nested(0));
    return items;
  }

  private take(...symbols: string[]): Token | undefined {
    const { kind, text } = this.tokens[this.index];
    return kind === 'symbol' && symbols.includes(text) ? this.tokens[this.index++] : undefined;
  }

  private expect(...symbols: string[]): Token {
    return this.take(...symbols) ?? this.fail(symbols.map((symbol) => `"${symbol}"`).join(' or '));
  }

  private fail(expected: string): never {
    const { kind, text, at } = this.tokens[this.index];
    throw new ExpressionError(`expected ${expected}, found ${kind === 'end' ? 'the end' : JSON.stringify(text)}`, at);
  }
}
