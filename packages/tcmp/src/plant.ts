import type { ModelFault, Value } from '@amundsen/episodic';
import { type Path, quote } from './faults.js';
import type { Automaton, Instance, Tcmp } from './model.js';
import { type Command, commandsOf } from './transitions.js';

/** An automaton of the composition, with its type and its parameters filled in. */
export interface Component {
  readonly name: string;
  readonly automaton: Automaton;
  /** Where the automaton is defined, which for an instance is its type. */
  readonly path: Path;
  readonly parameters: ReadonlyMap<string, Value>;
  readonly commands: readonly Command[];
}

export function componentsOf({ automata, types = {} }: Tcmp, faults: ModelFault[]): Component[] {
  return Object.entries(automata).flatMap(([name, entry]) => {
    const instance: Partial<Instance> = 'type' in entry ? entry : {};
    const { type, parameters: given = {} } = instance;
    if (type !== undefined && !Object.hasOwn(types, type)) {
      const unknown = { name: type, known: Object.keys(types) };
      faults.push({ path: ['automata', name, 'type'], cause: `unknown type ${quote(type)}`, unknown });
      return [];
    }
    const automaton = type === undefined ? (entry as Automaton) : types[type];
    const path = type === undefined ? ['automata', name] : ['types', type];
    const declared = new Map(Object.entries(automaton.parameters ?? {}));
    for (const [key, value] of Object.entries(given)) {
      const unknown = { name: key, known: [...declared.keys()] };
      if (declared.has(key)) declared.set(key, value);
      else
        faults.push({ path: ['automata', name, 'parameters', key], cause: `unknown parameter ${quote(key)}`, unknown });
    }
    const parameters = new Map<string, Value>();
    for (const [key, value] of declared) {
      if (value === null) faults.push({ path: ['automata', name], cause: `the parameter ${quote(key)} needs a value` });
      else parameters.set(key, value);
    }
    if (Object.keys(automaton.locations).length === 0) {
      faults.push({ path: [...path, 'locations'], cause: 'an automaton needs a location' });
    }
    return { name, automaton, path, parameters, commands: commandsOf(automaton, path, faults) };
  });
}
