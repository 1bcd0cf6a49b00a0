import {
  type Condition,
  type DomainInput,
  type EpisodeInput,
  ModelBuilder,
  type ModelConstraint,
  type Selection,
  type VariableDomain,
  type VariableOf,
} from '@amundsen/episodic';
import type { Automaton, PartialState, Tcmp, Transition } from './model.js';

type Domains = Record<string, DomainInput>;
type Variables<D extends Domains> = { [Name in keyof D]: VariableOf<D[Name]> };

export interface AutomatonInput<States extends Domains, Controls extends Domains, Location extends string> {
  variables?: States;
  controls?: Controls;
  /** What holds in each location, in terms of the automaton's own variables and any others. */
  locations: (own: Variables<States> & Variables<Controls>) => Record<Location, Condition[]>;
  initial?: NoInfer<Location>;
  transitions?: (Transition & { from?: NoInfer<Location>; to: NoInfer<Location> })[];
}

/** Builds a `Tcmp` from typed expressions, so that a wrong name, location or type fails to compile. */
export class TcmpBuilder {
  readonly origin = 'origin';
  /** Holds all that TCMPs and Episodic CSPs have in common, and keeps names from being used twice. */
  readonly #model: ModelBuilder;
  readonly #automata = new Map<string, Automaton>();
  readonly #variables = new Map<string, VariableDomain>();
  readonly #controls = new Map<string, VariableDomain>();
  readonly #initial = new Map<string, PartialState[string]>();

  constructor(settings: ConstructorParameters<typeof ModelBuilder>[0] = {}) {
    this.#model = new ModelBuilder(settings);
  }

  variable<const Domain extends DomainInput>(name: string, domain: Domain): VariableOf<Domain> {
    this.#variables.set(name, domain as VariableDomain);
    return this.#model.variable(name, domain);
  }

  control<const Domain extends DomainInput>(name: string, domain: Domain): VariableOf<Domain> {
    this.#controls.set(name, domain as VariableDomain);
    return this.#model.variable(name, domain);
  }

  automaton<
    Location extends string,
    const States extends Domains = Record<never, never>,
    const Controls extends Domains = Record<never, never>,
  >(
    name: string,
    { locations, initial, ...rest }: AutomatonInput<States, Controls, Location>,
  ): Variables<States> & Variables<Controls> & { location: Selection<Location> } {
    const domains = Object.entries({ ...rest.variables, ...rest.controls } as Domains);
    const own = Object.fromEntries(
      domains.map(([key, domain]) => [key, this.#model.variable(`${name}.${key}`, domain)]),
    ) as Variables<States> & Variables<Controls>;
    const texts = Object.entries<Condition[]>(locations(own)).map(([key, list]) => [key, list.map(String)] as const);
    const location = this.#model.variable(`${name}.location`, texts.map(([key]) => key) as Location[]);
    this.#automata.set(name, { ...(rest as Omit<Automaton, 'locations'>), locations: Object.fromEntries(texts) });
    if (initial !== undefined) this.#initial.set(name, initial);
    return { ...own, location: location as Selection<Location> };
  }

  /** Declares an event, and gives its name back. */
  event(name: string, type: 'real' | 'integer' = 'real'): string {
    return this.#model.event(name, type);
  }

  always(...conditions: Condition[]): void {
    this.#model.always(...conditions);
  }

  /** What the world imposes from `start` until `end`. */
  during(start: number, end: number | null, ...conditions: Condition[]): void {
    this.#model.during(start, end, ...conditions);
  }

  /** Adds a goal, and gives the names of its events. */
  goal(id: string, goal: EpisodeInput): { start: string; end: string } {
    return this.#model.episode(id, goal);
  }

  /** min ≤ time(to) − time(from) ≤ max. By default, `to` comes no earlier than `from`. */
  constrain(from: string, to: string, bounds: Omit<ModelConstraint, 'from' | 'to'> = {}): void {
    this.#model.constrain(from, to, bounds);
  }

  build(): Tcmp {
    const { episodes, ...shared } = this.#model.build();
    return structuredClone({
      ...shared,
      variables: Object.fromEntries(this.#variables),
      controls: Object.fromEntries(this.#controls),
      automata: Object.fromEntries(this.#automata),
      initial: Object.fromEntries(this.#initial),
      goals: episodes,
    });
  }
}
