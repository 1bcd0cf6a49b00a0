import type {
  EpisodicModel,
  ModelCondition,
  ModelConstraint,
  ModelEpisode,
  ModelMode,
  Timeline,
  VariableDomain,
} from './model.js';
import { type Condition, type DomainInput, type VariableOf, variable } from './terms.js';

/** An episode as the builders take it. */
export interface EpisodeInput extends Omit<ModelEpisode, 'id' | 'require' | 'constant' | 'modes'> {
  require?: Condition | Condition[];
  /** Variables that keep one value throughout; `true` for all that the episode mentions. */
  constant?: boolean | VariableOf<DomainInput>[];
  modes?: (Omit<ModelMode, 'require'> & { require?: Condition | Condition[] })[];
}

/** Builds an `EpisodicModel` from typed expressions, so that a wrong name or type fails to compile. */
export class ModelBuilder {
  readonly origin = 'origin';
  readonly #settings: Pick<EpisodicModel, 'name' | 'objective' | 'horizon' | 'resolution'>;
  readonly #variables = new Map<string, VariableDomain>();
  readonly #events = new Map<string, 'real' | 'integer'>();
  readonly #invariants: string[] = [];
  readonly #initial: string[] = [];
  readonly #conditions: ModelCondition[] = [];
  readonly #episodes: ModelEpisode[] = [];
  readonly #constraints: ModelConstraint[] = [];

  constructor(settings: Omit<Timeline, 'events' | 'constraints'> & { name?: string } = {}) {
    this.#settings = { ...settings };
  }

  variable<const Domain extends DomainInput>(name: string, domain: Domain): VariableOf<Domain> {
    if (this.#variables.has(name)) throw new RangeError(`There already is a variable "${name}".`);
    this.#variables.set(name, structuredClone(domain) as VariableDomain);
    return variable(name, domain);
  }

  /** Declares an event, and gives its name back. */
  event(name: string, type: 'real' | 'integer' = 'real'): string {
    this.#events.set(name, type);
    return name;
  }

  always(...conditions: Condition[]): void {
    this.#invariants.push(...conditions.map(String));
  }

  initially(...conditions: Condition[]): void {
    this.#initial.push(...conditions.map(String));
  }

  /** What the world imposes from `start` until `end`. */
  during(start: number, end: number | null, ...conditions: Condition[]): void {
    this.#conditions.push({ start, end, require: conditions.map(String) });
  }

  /** Adds an episode, and gives the names of its events. */
  episode(id: string, { require = [], constant, modes, ...rest }: EpisodeInput = {}): { start: string; end: string } {
    const texts = (conditions: Condition | Condition[] = []): string[] => [conditions].flat().map(String);
    const held = Array.isArray(constant) ? constant.map((name) => `der(${name}) == 0`) : [];
    this.#episodes.push({
      id,
      ...rest,
      require: [...texts(require), ...held],
      ...(constant === true && { constant }),
      ...(modes && { modes: modes.map((mode) => ({ ...mode, require: texts(mode.require) })) }),
    });
    return { start: `${id}.start`, end: `${id}.end` };
  }

  /** min ≤ time(to) − time(from) ≤ max. By default, `to` comes no earlier than `from`. */
  constrain(from: string, to: string, bounds: Omit<ModelConstraint, 'from' | 'to'> = {}): void {
    this.#constraints.push({ from, to, ...bounds });
  }

  build(): EpisodicModel {
    return structuredClone({
      ...this.#settings,
      variables: Object.fromEntries(this.#variables),
      events: Object.fromEntries(this.#events),
      invariants: this.#invariants,
      initial: this.#initial,
      conditions: this.#conditions,
      episodes: this.#episodes,
      constraints: this.#constraints,
    });
  }
}
