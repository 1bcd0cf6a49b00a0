// Typed expressions for builders. Each is a piece of the text that a model file would hold.

import { spellName, spellValue } from './expression/tokens.js';
import type { VariableDomain } from './model.js';

abstract class Expression {
  /** @param text reads as one operand wherever it is put */
  constructor(protected readonly text: string) {}

  toString(): string {
    return this.text;
  }
}

/** A number that depends on the state. */
export class Quantity extends Expression {
  plus(other: Quantity | number): Quantity {
    return sum([this, other]);
  }

  minus(other: Quantity | number): Quantity {
    return new Quantity(`(${this} - ${other})`);
  }

  times(other: Quantity | number): Quantity {
    return new Quantity(`(${this} * ${other})`);
  }

  eq(other: Quantity | number): Condition {
    return new Condition(`(${this} == ${other})`);
  }

  ne(other: Quantity | number): Condition {
    return new Condition(`(${this} != ${other})`);
  }

  le(other: Quantity | number): Condition {
    return new Condition(`(${this} <= ${other})`);
  }

  lt(other: Quantity | number): Condition {
    return new Condition(`(${this} < ${other})`);
  }

  ge(other: Quantity | number): Condition {
    return new Condition(`(${this} >= ${other})`);
  }

  gt(other: Quantity | number): Condition {
    return new Condition(`(${this} > ${other})`);
  }
}

/** A statement about the state. */
export class Condition extends Expression {
  not(): Condition {
    return new Condition(`(not ${this})`);
  }

  and(...others: Condition[]): Condition {
    return new Condition(`(${[this, ...others].join(' and ')})`);
  }

  or(...others: Condition[]): Condition {
    return new Condition(`(${[this, ...others].join(' or ')})`);
  }

  implies(other: Condition): Condition {
    return new Condition(`(${this} implies ${other})`);
  }

  choose(ifTrue: Quantity | number, ifFalse: Quantity | number): Quantity {
    return new Quantity(`(if ${this} then ${ifTrue} else ${ifFalse})`);
  }
}

/** A variable with named values. */
export class Selection<Name extends string> extends Expression {
  is(value: Name | Selection<Name>): Condition {
    return new Condition(`(${this} == ${typeof value === 'string' ? spellValue(value) : value})`);
  }

  in(values: readonly Name[]): Condition {
    return new Condition(values.length > 0 ? `(${this} in [${values.map(spellValue).join(', ')}])` : 'false');
  }
}

export function sum(items: readonly (Quantity | number)[]): Quantity {
  return new Quantity(`(${items.join(' + ') || 0})`);
}

/** A domain, written so that its named values are known to the type checker. */
export type DomainInput = Exclude<VariableDomain, string[]> | readonly string[];

/** The typed expression for a variable of some domain. */
export type VariableOf<Domain extends DomainInput> = Domain extends readonly (infer Name extends string)[]
  ? Selection<Name>
  : Domain extends 'boolean' | { type: 'boolean' }
    ? Condition
    : Quantity;

export function variable<const Domain extends DomainInput>(name: string, domain: Domain): VariableOf<Domain> {
  const input: DomainInput = domain;
  const type = typeof input === 'string' ? input : 'type' in input ? input.type : 'named';
  const Kind = type === 'named' ? Selection : type === 'boolean' ? Condition : Quantity;
  return new Kind(spellName(name)) as VariableOf<Domain>;
}
