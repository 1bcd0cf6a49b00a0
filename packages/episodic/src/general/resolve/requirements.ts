import { all, any, type Formula, not } from '../expression/formula.js';
import { parse, type Syntax } from '../expression/parse.js';
import { ExpressionError } from '../expression/tokens.js';
import { type Names, TypeChecker } from '../expression/type-check.js';
import type { ModelFault, Path } from '../fault.js';
import type { Requirements } from '../model.js';
import type { Requirement } from './resolved.js';

/** How much of an expression a message shows on each side of the fault. */
const CONTEXT = 30;

/** Reads the expressions at `path`. Where `held` is given, `der(x) == 0` is allowed and adds x to it. */
export function resolveRequirements(
  requirements: Requirements | undefined,
  path: Path,
  names: Names,
  faults: ModelFault[],
  held?: Set<number>,
): Requirement[] {
  const attempt = (text: string, at: Path, read: (syntax: Syntax) => Formula): Formula => {
    try {
      return read(parse(text));
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      faults.push({ path: at, cause: `${error.message}, at ${pointInto(text, error.at)}`, unknown: error.unknown });
      return all([]);
    }
  };
  return itemsOf(requirements, path).flatMap(([item, itemPath]) => {
    const { require, when, scope } =
      typeof item === 'string' ? { require: item, when: undefined, scope: undefined } : item;
    const checker = new TypeChecker(names, scope);
    const guard =
      when === undefined ? undefined : attempt(when, [...itemPath, 'when'], (syntax) => checker.formula(syntax));
    const read = (syntax: Syntax): Formula => {
      if (guard) return any([not(guard), checker.formula(syntax)]);
      if (syntax.kind === 'and') return all(syntax.operands.map(read));
      const variable = held && checker.heldBy(syntax);
      if (variable === undefined) return checker.formula(syntax);
      held?.add(variable);
      return all([]);
    };
    return itemsOf(require, typeof item === 'string' ? itemPath : [...itemPath, 'require']).map(([text, at]) => ({
      text: when === undefined ? text : `${when} implies ${text}`,
      formula: attempt(text, at, read),
    }));
  });
}

function itemsOf<Item>(items: Item | Item[] | undefined, path: Path): [Item, Path][] {
  if (items === undefined) return [];
  return Array.isArray(items) ? items.map((item, index) => [item, [...path, index]]) : [[items, path]];
}

function pointInto(text: string, at: number): string {
  const before = at > CONTEXT ? `...${text.slice(at - CONTEXT, at)}` : text.slice(0, at);
  const after = text.length > at + CONTEXT ? `${text.slice(at, at + CONTEXT)}...` : text.slice(at);
  return `column ${at + 1} of "${`${before}»${after}`.replace(/\s+/g, ' ')}"`;
}
