import { quote } from '../fault.js';
import type { Value } from '../model.js';
import { aligned, folded } from './fold.js';
import { all, any, type Formula, not, type Term, type Variable, variablesOf } from './formula.js';
import type { Syntax } from './parse.js';
import { ExpressionError, type Token } from './tokens.js';

/** The names that an expression can use. */
export interface Names {
  readonly variables: readonly Variable[];
  readonly meanings: ReadonlyMap<string, { readonly variable: number } | { readonly value: Value }>;
}

type Typed =
  | { readonly type: 'number'; readonly term: Term }
  | { readonly type: 'truth'; readonly formula: Formula }
  | { readonly type: 'named'; readonly variable: number }
  /** A bare word may be a named value or a misspelt name: what it is compared with tells which. */
  | { readonly type: 'value'; readonly text: string; readonly bare: boolean };

const NOUNS = { number: 'a number', truth: 'true or false', named: 'a named value', value: 'a named value' };
const FUNCTIONS = ['abs', 'min', 'max', 'allDifferent', 'der'];

/** A product with a variable is split into one case for each of its values. */
const MOST_CASES = 1000;

/** Gives names their meaning, and refuses what is ill-typed or beyond the state solver. */
export class TypeChecker {
  constructor(
    private readonly names: Names,
    private readonly scope?: string,
  ) {}

  formula(syntax: Syntax): Formula {
    const typed = this.infer(syntax);
    return typed.type === 'truth' ? typed.formula : this.mismatch(syntax, typed, 'truth');
  }

  /** The variable of `der(x) == 0`, if that is what the expression says. */
  heldBy(syntax: Syntax): number | undefined {
    if (syntax.kind !== 'compare' || syntax.operators.map(({ text }) => text).join() !== '==') return undefined;
    const call = syntax.operands.find((side) => side.kind === 'call' && side.text === 'der');
    const zero = syntax.operands.some((side) => side.kind === 'number' && Number(side.text) === 0);
    if (call?.kind !== 'call' || !zero || call.operands.length !== 1) return undefined;
    const [operand] = call.operands;
    if (operand.kind !== 'name') return undefined;
    const meaning = this.lookUp(operand.text);
    if (!meaning) throw this.unknown(operand.text, operand.at);
    return 'variable' in meaning ? meaning.variable : undefined;
  }

  private term(syntax: Syntax): Term {
    const typed = this.infer(syntax);
    return typed.type === 'number' ? typed.term : this.mismatch(syntax, typed, 'number');
  }

  private infer(syntax: Syntax): Typed {
    const typed = this.read(syntax);
    if (typed.type !== 'number') return typed;
    const term = folded(typed.term);
    if (term.kind === 'number' && !Number.isFinite(term.value))
      throw new ExpressionError('this is too large to be a number', syntax.at);
    return { type: 'number', term };
  }

  private read(syntax: Syntax): Typed {
    const truth = (formula: Formula): Typed => ({ type: 'truth', formula });
    const number = (term: Term): Typed => ({ type: 'number', term });
    switch (syntax.kind) {
      case 'number':
        if (Number(syntax.text) > 1e15) throw new ExpressionError('numbers may be at most 1e15', syntax.at);
        return constant(Number(syntax.text));
      case 'truth':
        return constant(syntax.text === 'true');
      case 'value':
        return constant(syntax.text);
      case 'name':
        return this.name(syntax.text);
      case 'call':
        return this.call(syntax.text, syntax.operands, syntax.at);
      case 'not':
        return truth(not(this.formula(syntax.operands[0])));
      case 'and':
      case 'or':
        return truth({ kind: syntax.kind, formulas: syntax.operands.map((operand) => this.formula(operand)) });
      case 'implies': {
        const formulas = syntax.operands.map((operand) => this.formula(operand));
        return truth(any(formulas.map((formula, i) => (i + 1 < formulas.length ? not(formula) : formula))));
      }
      case 'in':
        return truth(any(syntax.operands.slice(1).map((member) => this.equal(syntax.operands[0], member))));
      case 'compare':
        return truth(
          all(syntax.operators.map(({ text }, i) => this.compare(syntax.operands[i], text, syntax.operands[i + 1]))),
        );
      case 'if':
        return this.choose(syntax.operands);
      case 'negate':
        return number({ kind: 'negate', terms: [this.term(syntax.operands[0])] });
      case 'sum': {
        const terms = syntax.operands.map((operand) => this.term(operand));
        const signed = (term: Term, i: number): Term =>
          syntax.operators[i - 1]?.text === '-' ? { kind: 'negate', terms: [term] } : term;
        return number({ kind: 'sum', terms: terms.map(signed) });
      }
      case 'product': {
        if (syntax.operands.length > 20) throw new ExpressionError('a product may have at most 20 factors', syntax.at);
        const [first, ...rest] = syntax.operands.map((operand) => this.term(operand));
        return number(rest.reduce((left, right, i) => this.multiply(left, syntax.operators[i], right), first));
      }
    }
  }

  private lookUp(name: string): ReturnType<Names['meanings']['get']> {
    const { meanings } = this.names;
    return (this.scope === undefined ? undefined : meanings.get(`${this.scope}.${name}`)) ?? meanings.get(name);
  }

  private name(name: string): Typed {
    const meaning = this.lookUp(name);
    if (!meaning) return { type: 'value', text: name, bare: true };
    if ('value' in meaning) return constant(meaning.value);
    const { variable } = meaning;
    const { type } = this.names.variables[variable];
    if (type === 'named') return { type, variable };
    if (type === 'boolean') return { type: 'truth', formula: { kind: 'is', variable, value: 1 } };
    return { type: 'number', term: { kind: 'variable', variable } };
  }

  private call(name: string, operands: readonly Syntax[], at: number): Typed {
    if (name === 'allDifferent') {
      const pairs = operands.flatMap((a, i) => operands.slice(i + 1).map((b) => not(this.equal(a, b))));
      return { type: 'truth', formula: all(pairs) };
    }
    if (name === 'der') {
      throw new ExpressionError(
        'unsupported derivative: only der(x) == 0 is known, on its own, in an episode or a goal',
        at,
      );
    }
    if (name !== 'min' && name !== 'max' && name !== 'abs') {
      throw new ExpressionError(`unsupported function ${quote(name)}`, at, { name, known: FUNCTIONS });
    }
    const terms = operands.map((operand) => this.term(operand));
    if (name !== 'abs') return { type: 'number', term: { kind: name, terms } };
    if (terms.length !== 1) throw new ExpressionError('abs takes one number', at);
    return { type: 'number', term: { kind: name, terms: [terms[0]] } };
  }

  private choose([test, yes, no]: readonly Syntax[]): Typed {
    const condition = this.formula(test);
    const first = this.infer(yes);
    if (first.type === 'truth') {
      return {
        type: 'truth',
        formula: all([any([not(condition), first.formula]), any([condition, this.formula(no)])]),
      };
    }
    if (first.type !== 'number') this.mismatch(yes, first, 'number');
    return { type: 'number', term: { kind: 'choose', condition, terms: [first.term, this.term(no)] } };
  }

  private multiply(left: Term, { text, at }: Token, right: Term): Term {
    if (text === '/') {
      if (right.kind !== 'number') throw new ExpressionError('unsupported division by a variable', at);
      if (right.value === 0) throw new ExpressionError('division by zero', at);
      return { kind: 'quotient', terms: [left, right] };
    }
    if (text !== '*') throw new ExpressionError(`unsupported operator ${quote(text)}`, at);
    const [few, many] = this.cases(left) <= this.cases(right) ? [left, right] : [right, left];
    if (this.cases(few) <= MOST_CASES + 1) return { kind: 'product', terms: [few, many] };
    const cause = `unsupported product: one factor must be a constant, or an integer variable of at most ${MOST_CASES} values`;
    throw new ExpressionError(cause, at);
  }

  /** 1 for a constant; otherwise one more than the values of its widest variable, if it is linear in integers. */
  private cases(term: Term): number {
    if (term.kind === 'number' || variablesOf(term).size === 0) return 1;
    if (term.kind === 'variable') {
      const { type, min, max } = this.names.variables[term.variable];
      return type === 'real' ? Infinity : max - min + 2;
    }
    const parts = term.terms.map((part) => this.cases(part));
    if (term.kind === 'choose') return parts.every((count) => count === 1) ? 3 : Infinity;
    const linear = ['sum', 'negate', 'quotient'].includes(term.kind) || (term.kind === 'product' && parts[0] === 1);
    return linear ? parts.reduce((most, count) => Math.max(most, count)) : Infinity;
  }

  private compare(left: Syntax, operator: string, right: Syntax): Formula {
    if (operator === '==') return this.equal(left, right);
    if (operator === '!=') return not(this.equal(left, right));
    const [a, b] = aligned(this.term(left), this.term(right));
    return { kind: operator.endsWith('=') ? '<=' : '<', terms: operator.startsWith('<') ? [a, b] : [b, a] };
  }

  private equal(left: Syntax, right: Syntax): Formula {
    const [a, b] = [this.infer(left), this.infer(right)];
    if (a.type === 'number' && b.type === 'number') return { kind: '==', terms: aligned(a.term, b.term) };
    if (a.type === 'truth' && b.type === 'truth') return { kind: 'same', formulas: [a.formula, b.formula] };
    if (a.type === 'named') return this.isNamed(a.variable, b, right);
    if (b.type === 'named') return this.isNamed(b.variable, a, left);
    if (a.type === 'value' && a.bare) throw this.unknown(a.text, left.at);
    if (a.type === 'value' && b.type === 'value' && !b.bare) return a.text === b.text ? all([]) : any([]);
    return this.mismatch(right, b, a.type);
  }

  private isNamed(variable: number, other: Typed, syntax: Syntax): Formula {
    const { name, values } = this.names.variables[variable];
    if (other.type === 'named') {
      const common = this.names.variables[other.variable].values.flatMap((text, value): Formula[] => {
        const own = values.indexOf(text);
        return own < 0
          ? []
          : [
              all([
                { kind: 'is', variable, value: own },
                { kind: 'is', variable: other.variable, value },
              ]),
            ];
      });
      if (common.length > 0) return any(common);
      throw new ExpressionError(`type mismatch: this has no value in common with ${quote(name)}`, syntax.at);
    }
    // A value that is spelt like a number or a truth value needs no quotes.
    const spelt = (syntax.kind === 'number' || syntax.kind === 'truth') && values.includes(syntax.text);
    const text = spelt ? syntax.text : other.type === 'value' ? other.text : this.mismatch(syntax, other, 'named');
    if (values.includes(text)) return { kind: 'is', variable, value: values.indexOf(text) };
    throw new ExpressionError(`${quote(text)} is not a value of ${quote(name)}`, syntax.at, {
      name: text,
      known: [...values],
    });
  }

  private mismatch(syntax: Syntax, found: Typed, expected: Typed['type']): never {
    if (found.type === 'value' && found.bare) throw this.unknown(found.text, syntax.at);
    const what = syntax.kind === 'name' ? `${quote(syntax.text)} is` : 'this is';
    throw new ExpressionError(
      `type mismatch: ${what} ${NOUNS[found.type]}, where ${NOUNS[expected]} is needed`,
      syntax.at,
    );
  }

  private unknown(name: string, at: number): ExpressionError {
    const prefix = `${this.scope}.`;
    const local = (known: string): string =>
      this.scope !== undefined && known.startsWith(prefix) ? known.slice(prefix.length) : known;
    return new ExpressionError(`unknown variable ${quote(name)}`, at, {
      name,
      known: [...this.names.meanings.keys()].map(local),
    });
  }
}

function constant(value: Value): Typed {
  if (typeof value === 'number') return { type: 'number', term: { kind: 'number', value } };
  if (typeof value === 'boolean') return { type: 'truth', formula: value ? all([]) : any([]) };
  return { type: 'value', text: value, bare: false };
}
