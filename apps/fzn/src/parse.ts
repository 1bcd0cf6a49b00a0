import {
  type Call,
  type Constraint,
  type Declaration,
  type Goal,
  InputError,
  is,
  onLine,
  type Program,
  type SetLiteral,
  type Value,
} from './syntax.js';
import { Tokens } from './tokens.js';

export function parse(text: string): Program {
  const tokens = new Tokens(text);
  const declarations: Declaration[] = [];
  const constraints: Constraint[] = [];
  while (tokens.next !== 'solve') {
    if (tokens.next === '') throw tokens.unexpected('a solve item');
    onLine(tokens.line, () => {
      if (tokens.next === 'predicate') skipItem(tokens);
      else if (tokens.next === 'constraint') constraints.push(constraint(tokens));
      else declarations.push(declaration(tokens));
    });
    tokens.expect(';');
  }
  const program = { declarations, constraints, goal: goal(tokens) };
  tokens.expect(';');
  if (tokens.next.length > 0) throw tokens.unexpected('nothing after the solve item');
  return program;
}

function skipItem(tokens: Tokens): void {
  while (tokens.next !== ';' && tokens.next !== '') tokens.take();
}

function constraint(tokens: Tokens): Constraint {
  const { line } = tokens;
  tokens.expect('constraint');
  const name = tokens.name();
  tokens.expect('(');
  return { kind: 'call', line, name, args: list(tokens, ')', value), annotations: annotations(tokens) };
}

function declaration(tokens: Tokens): Declaration {
  const { line } = tokens;
  let length: number | undefined;
  if (tokens.accept('array')) {
    for (const token of ['[', '1', '..']) tokens.expect(token);
    length = tokens.number();
    for (const token of [']', 'of']) tokens.expect(token);
  }
  const variable = tokens.accept('var');
  const type = elementType(tokens);
  tokens.expect(':');
  const named = { line, length, variable, ...type, name: tokens.name(), annotations: annotations(tokens) };
  return { ...named, value: tokens.accept('=') ? value(tokens) : undefined };
}

function elementType(tokens: Tokens): Pick<Declaration, 'type' | 'domain'> {
  for (const type of ['bool', 'int', 'float'] as const) if (tokens.accept(type)) return { type };
  if (tokens.accept('set')) {
    tokens.expect('of');
    elementType(tokens);
    return { type: 'set' };
  }
  const listed = tokens.accept('{');
  if (!listed && !tokens.atNumber) throw tokens.unexpected('a declaration, a constraint or a solve item');
  return { type: tokens.atFloat ? 'float' : 'int', domain: listed ? members(tokens) : range(tokens, tokens.number()) };
}

function goal(tokens: Tokens): Goal {
  const { line } = tokens;
  tokens.expect('solve');
  const search = annotations(tokens);
  if (tokens.accept('satisfy')) return { line, kind: 'satisfy', annotations: search };
  for (const kind of ['minimize', 'maximize'] as const) {
    if (tokens.accept(kind)) return { line, kind, objective: value(tokens), annotations: search };
  }
  throw tokens.unexpected('satisfy, minimize or maximize');
}

function annotations(tokens: Tokens): Call[] {
  const found: Call[] = [];
  while (tokens.accept('::')) {
    const annotation = value(tokens);
    if (is(annotation, 'name')) found.push({ kind: 'call', name: annotation.name, args: [] });
    else if (is(annotation, 'call')) found.push(annotation);
    else if (!is(annotation, 'text')) throw new InputError(tokens.line, 'Expected an annotation');
  }
  return found;
}

function value(tokens: Tokens): Value {
  if (tokens.atNumber) {
    const number = tokens.number();
    return tokens.next === '..' ? range(tokens, number) : number;
  }
  if (tokens.accept('[')) return list(tokens, ']', value);
  if (tokens.accept('{')) return members(tokens);
  if (tokens.next === 'true' || tokens.next === 'false') return tokens.take() === 'true';
  if (tokens.next[0] === '"') {
    tokens.take();
    return { kind: 'text' };
  }
  if (!tokens.atName) throw tokens.unexpected('a value');
  const name = tokens.take();
  if (tokens.accept('(')) return { kind: 'call', name, args: list(tokens, ')', value) };
  if (!tokens.accept('[')) return { kind: 'name', name };
  const index = tokens.number();
  tokens.expect(']');
  return { kind: 'name', name, index };
}

function range(tokens: Tokens, min: number): SetLiteral {
  tokens.expect('..');
  const max = tokens.number();
  return { kind: 'set', ranges: min <= max ? [[min, max]] : [] };
}

function members(tokens: Tokens): SetLiteral {
  const values = list(tokens, '}', () => tokens.number()).sort((a, b) => a - b);
  return { kind: 'set', ranges: values.map((member) => [member, member]) };
}

function list<T>(tokens: Tokens, close: string, item: (tokens: Tokens) => T): T[] {
  const items: T[] = [];
  while (!tokens.accept(close)) {
    items.push(item(tokens));
    if (tokens.next !== close && !tokens.accept(',')) throw tokens.unexpected(`',' or '${close}'`);
  }
  return items;
}
