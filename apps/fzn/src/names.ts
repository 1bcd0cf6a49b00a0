import { type Declaration, InputError, is, onLine, type SetLiteral, type Value } from './syntax.js';

/** A scalar variable that is not another name for something else. */
export type Variable = Declaration;

/** A value with its names looked up. */
export type Resolved = number | boolean | SetLiteral | Variable | Resolved[];

export function isVariable(value: Resolved | undefined): value is Variable {
  return typeof value === 'object' && 'annotations' in value;
}

export function isSet(value: Resolved): value is SetLiteral {
  return typeof value === 'object' && 'ranges' in value;
}

/** Whether a scalar can stand where `type` is expected. */
export function hasType(value: Resolved, type: Declaration['type']): boolean {
  if (isVariable(value)) return value.type === type;
  if (type === 'set') return isSet(value);
  if (type === 'bool') return typeof value === 'boolean';
  return type === 'int' ? Number.isInteger(value) : typeof value === 'number';
}

/** What each declared name stands for. */
export class Names {
  readonly variables: Variable[] = [];
  private readonly values = new Map<string, Resolved>();

  constructor(declarations: readonly Declaration[]) {
    for (const declaration of declarations) {
      const { name, line } = declaration;
      if (this.values.has(name)) throw new InputError(line, `${name} is declared twice`);
      this.values.set(
        name,
        onLine(line, () => this.meaning(declaration)),
      );
    }
  }

  resolve(value: Value): Resolved {
    if (Array.isArray(value)) return value.map((item) => this.resolve(item));
    if (typeof value !== 'object' || is(value, 'set')) return value;
    if (!is(value, 'name')) throw new TypeError('Expected a value, not an annotation');
    const found = this.values.get(value.name);
    if (found === undefined) throw new RangeError(`${value.name} is not declared`);
    if (value.index === undefined) return found;
    const item = Array.isArray(found) ? found[value.index - 1] : undefined;
    if (item === undefined) throw new RangeError(`${value.name} has no element ${value.index}`);
    return item;
  }

  private meaning(declaration: Declaration): Resolved {
    const { name, type, length, value, variable } = declaration;
    if (variable && type === 'set')
      throw new TypeError(`The set variable ${name} is not supported; compile with OpSat's library`);
    if (value === undefined) {
      if (!variable || length !== undefined) throw new TypeError(`${name} needs a value`);
      this.variables.push(declaration);
      return declaration;
    }
    const resolved = this.resolve(value);
    if ((Array.isArray(resolved) ? resolved.length : undefined) !== length) {
      throw new TypeError(length === undefined ? `${name} is not an array` : `${name} needs ${length} elements`);
    }
    if (![resolved].flat().every((item) => hasType(item, type) && (variable || !isVariable(item)))) {
      throw new TypeError(`The value of ${name} is not of type ${type}`);
    }
    return resolved;
  }
}
