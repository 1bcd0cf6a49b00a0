import {
  type EpisodicModel,
  type ModelEpisode,
  ModelError,
  type ModelFault,
  type Requirement,
  spellName,
  spellValue,
  type Value,
  type VariableDomain,
  validateModel,
} from '@amundsen/episodic';
import { type Path, quote, SourceMap } from './faults.js';
import type { Goal, PartialState, Tcmp } from './model.js';
import { type Component, componentsOf } from './plant.js';

export interface Compilation {
  readonly model: EpisodicModel;
  readonly components: readonly Component[];
  /** The model's variables that are controls. Those in guards are no variables of it: they follow from the locations. */
  readonly controls: ReadonlySet<string>;
}

const ZERO_DERIVATIVE = /^\s*der\s*\([^()]*\)\s*==?\s*0\s*$/;

/** The plan compiler (5.2): the Episodic CSP of a TCMP. Throws a `ModelError` with all the faults of the TCMP. */
export function toEpisodicModel(tcmp: Tcmp): EpisodicModel {
  return compile(tcmp).model;
}

export function compile(tcmp: Tcmp): Compilation {
  const faults: ModelFault[] = [];
  const components = componentsOf(tcmp, faults);
  const compiler = new Compiler(components, faults);
  const model = compiler.compile(tcmp);
  // An automaton that could not be read would make every use of it a fault too.
  if (faults.length === 0) {
    try {
      validateModel(model);
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      faults.push(...error.faults.map((fault) => compiler.explain(fault)));
    }
  }
  // The instances of a type share its faults.
  const distinct = new Map(faults.map((fault) => [JSON.stringify([fault.path, fault.cause]), fault]));
  if (distinct.size > 0) throw new ModelError([...distinct.values()]);
  return { model, components, controls: compiler.controls };
}

class Compiler {
  readonly controls = new Set<string>();
  private readonly sources = new SourceMap();
  private readonly parameters = new Map<string, Value>();
  private readonly variables = new Map<string, VariableDomain>();
  private readonly components: ReadonlyMap<string, Component>;

  constructor(
    components: readonly Component[],
    private readonly faults: ModelFault[],
  ) {
    this.components = new Map(components.map((component) => [component.name, component]));
  }

  compile({ automata, types, controls = {}, variables = {}, parameters = {}, goals, ...shared }: Tcmp): EpisodicModel {
    for (const [name, value] of Object.entries(parameters)) this.parameters.set(name, value);
    const invariants = [shared.invariants ?? []].flat();
    if (!Array.isArray(shared.invariants)) this.sources.add(['invariants', 0], ['invariants']);
    for (const component of this.components.values()) this.addComponent(component, invariants);
    this.declare('', variables, ['variables']);
    this.declare('', controls, ['controls']);
    return {
      ...shared,
      parameters: Object.fromEntries(this.parameters),
      variables: Object.fromEntries(this.variables),
      invariants,
      initial: this.addState([], ['initial'], shared.initial, ['initial']),
      conditions: shared.conditions?.map(({ state, ...condition }, index) => ({
        ...condition,
        require: this.requirementsOf({ ...condition, state }, ['conditions', index], ['conditions', index]),
      })),
      episodes: goals.map((goal, index) => this.episodeOf(goal, index)),
    };
  }

  /** A fault of the Episodic CSP, as a fault of the TCMP. */
  explain(fault: ModelFault): ModelFault {
    const path = this.sources.find(fault.path);
    const isCommand = ({ name, commands }: Component): boolean =>
      commands.some(({ control }) => [control, `${name}.${control}`].includes(fault.unknown?.name as string));
    if (!fault.cause.startsWith('unknown variable') || ![...this.components.values()].some(isCommand))
      return { ...fault, path };
    return { path, cause: fault.cause.replace('unknown variable', 'unsupported constraint on the guard') };
  }

  /** Steps 2 and 4.2: its variables, and (L ≠ l) ∨ F(l) for each location l. */
  private addComponent({ name, automaton, path, parameters, commands }: Component, invariants: Requirement[]): void {
    const { locations, variables = {}, controls = {} } = automaton;
    for (const [key, value] of parameters) {
      this.parameters.set(`${name}.${key}`, value);
      this.sources.add(['parameters', `${name}.${key}`], [...path, 'parameters', key]);
    }
    if (!automaton.transitions && Object.hasOwn(controls, 'command')) {
      this.faults.push({
        path: [...path, 'controls', 'command'],
        cause: 'give "transitions" too, or rename this control',
      });
    }
    const unguarded = Object.entries(controls).filter(([key]) => !commands.some(({ control }) => control === key));
    this.declare(`${name}.`, { location: Object.keys(locations) }, [...path, 'locations']);
    this.declare(`${name}.`, variables, [...path, 'variables']);
    this.declare(`${name}.`, Object.fromEntries(unguarded), [...path, 'controls']);
    for (const location of Object.keys(locations)) {
      const when = `location == ${spellValue(location)}`;
      for (const [text, source] of constraintsOf(automaton.locations, location, path)) {
        if (ZERO_DERIVATIVE.test(text)) continue;
        this.sources.add(['invariants', invariants.length, 'require'], source);
        invariants.push({ scope: name, when, require: text });
      }
    }
  }

  private declare(prefix: string, domains: Record<string, VariableDomain>, path: Path): void {
    for (const [key, domain] of Object.entries(domains)) {
      const name = prefix + key;
      if (this.variables.has(name) || this.components.has(name)) {
        this.faults.push({ path: [...path, key], cause: `the name ${quote(name)} is taken` });
      }
      this.variables.set(name, domain);
      this.sources.add(['variables', name], [...path, key]);
      if (path.at(-1) === 'controls') this.controls.add(name);
    }
  }

  /** Step 4.3. */
  private episodeOf({ state, ...goal }: Goal, index: number): ModelEpisode {
    const target = ['episodes', index, 'require'];
    const require = this.requirementsOf({ ...goal, state }, ['episodes', index], ['goals', index]);
    for (const [key, location] of Object.entries(state ?? {})) {
      const component = this.components.get(key) ?? this.components.get(key.replace(/\.location$/, ''));
      if (!component) continue;
      for (const [text, source] of constraintsOf(component.automaton.locations, String(location), component.path)) {
        if (!ZERO_DERIVATIVE.test(text)) continue;
        this.sources.add([...target, require.length, 'require'], source);
        require.push({ scope: component.name, require: text });
      }
    }
    return { ...goal, require };
  }

  /** Of a goal or a condition, which stands at `source` in the TCMP and at `target` in the Episodic CSP. */
  private requirementsOf(
    { require = [], state }: Pick<Goal, 'require' | 'state'>,
    target: Path,
    source: Path,
  ): Requirement[] {
    this.sources.add(target, source);
    if (!Array.isArray(require)) this.sources.add([...target, 'require', 0], [...source, 'require']);
    return this.addState([require].flat(), [...target, 'require'], state, [...source, 'state']);
  }

  /** Appends a partial state to `list`, which stands at `target`, as equations. */
  private addState(list: Requirement[], target: Path, state: PartialState | undefined, path: Path): Requirement[] {
    for (const [key, value] of Object.entries(state ?? {})) {
      const name = this.components.has(key) ? `${key}.location` : key;
      const domain = this.variables.get(name);
      if (domain === undefined) {
        const unknown = { name: key, known: [...this.components.keys(), ...this.variables.keys()] };
        this.faults.push({ path: [...path, key], cause: `unknown automaton or variable ${quote(key)}`, unknown });
      } else if (Array.isArray(domain) && !domain.includes(String(value))) {
        const cause = `${quote(value)} is not a ${name === key ? 'value' : 'location'} of ${quote(key)}`;
        this.faults.push({ path: [...path, key], cause, unknown: { name: String(value), known: domain } });
      }
      this.sources.add([...target, list.length], [...path, key]);
      // A file keeps a numeral such as 1.0 as text, since it may be a named value.
      const numeral = typeof value === 'string' && /^-?\.?\d[\d.eE+-]*$/.test(value);
      const spelt = Array.isArray(domain) ? spellValue(String(value)) : numeral ? value : spellValue(value);
      list.push(`${spellName(name)} == ${spelt}`);
    }
    return list;
  }
}

function constraintsOf(locations: Component['automaton']['locations'], location: string, path: Path): [string, Path][] {
  const constraints = (Object.hasOwn(locations, location) ? locations[location] : null) ?? [];
  const source = [...path, 'locations', location];
  return Array.isArray(constraints) ? constraints.map((text, i) => [text, [...source, i]]) : [[constraints, source]];
}
