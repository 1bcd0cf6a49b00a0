import { InputError } from './syntax.js';

const SPACE = /(?:\s+|%[^\n]*)*/y;
const TOKEN =
  /[A-Za-z_]\w*|-?(?:0x[\da-fA-F]+|0o[0-7]+|\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)|"(?:[^"\\\n]|\\.)*"|::|\.\.|[:;,=()[\]{}]/y;

/** FlatZinc text, a token at a time. */
export class Tokens {
  /** The next token; empty at the end. */
  next = '';
  line = 1;
  private position = 0;

  constructor(private readonly text: string) {
    this.take();
  }

  take(): string {
    const { text, next } = this;
    SPACE.lastIndex = this.position;
    SPACE.test(text);
    const start = SPACE.lastIndex;
    if (start < text.length) for (let i = this.position; i < start; i++) if (text.charCodeAt(i) === 10) this.line++;
    TOKEN.lastIndex = start;
    if (TOKEN.test(text)) this.position = TOKEN.lastIndex;
    else if (start === text.length) this.position = start;
    else throw new InputError(this.line, `Unexpected character ${JSON.stringify(text[start])}`);
    this.next = text.slice(start, this.position);
    return next;
  }

  accept(token: string): boolean {
    if (this.next !== token) return false;
    this.take();
    return true;
  }

  expect(token: string): void {
    if (!this.accept(token)) throw this.unexpected(`'${token}'`);
  }

  get atName(): boolean {
    return /^[A-Za-z_]/.test(this.next);
  }

  get atNumber(): boolean {
    return /^[-\d]/.test(this.next);
  }

  get atFloat(): boolean {
    return /^-?\d+[.eE]/.test(this.next);
  }

  name(): string {
    if (!this.atName) throw this.unexpected('a name');
    return this.take();
  }

  number(): number {
    if (!this.atNumber) throw this.unexpected('a number');
    const value = this.next[0] === '-' ? 0 - Number(this.next.slice(1)) : Number(this.next);
    if (this.atFloat ? !Number.isFinite(value) : !Number.isSafeInteger(value)) {
      throw new InputError(this.line, `${this.next} is beyond the ${this.atFloat ? 'floats' : 'safe integers'}`);
    }
    this.take();
    return value;
  }

  unexpected(wanted: string): InputError {
    return new InputError(this.line, `Expected ${wanted}, not ${this.next ? `'${this.next}'` : 'the end of the file'}`);
  }
}
