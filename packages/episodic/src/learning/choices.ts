import { type Engine, FALSE, type Lit, not, TRUE } from '@amundsen/opsat';
import type { Use } from '../model/domain.js';
import type { Episode } from '../model/problem.js';
import type { Option } from './options.js';

/** Up to this many literals exclude each other pair by pair. */
const MOST_PAIRWISE = 32;

/** The literals that say whether one episode is present, in which mode, and by which of its options. */
export class Choices<State = unknown> {
  readonly present: Lit;
  readonly modes: readonly Lit[];
  /** Empty if the episode's options are not listed. */
  readonly picks: readonly Lit[];
  private readonly unions = new Map<string, Lit>();

  constructor(
    private readonly engine: Engine,
    episode: Episode,
    readonly options: readonly Option<State>[] | undefined,
  ) {
    this.present = episode.modes.length === 0 ? FALSE : episode.optional ? engine.newBool() : TRUE;
    if (!episode.optional) engine.addClause([this.present]);
    this.modes = exactlyOne(engine, this.present, episode.modes.length);
    this.picks = this.modes.flatMap((lit, mode) =>
      options ? exactlyOne(engine, lit, options.filter((option) => option.mode === mode).length) : [],
    );
    if (episode.modes.length === 0) return;
    engine.prefer(this.present);
    engine.prefer(this.modes[episode.modes.indexOf(Math.max(...episode.modes))]);
  }

  /** The literal for "one of these options is picked"; without a list, for any. */
  anyOf(options: readonly number[] | undefined): Lit {
    if (!options) return this.present;
    if (options.length === 1) return this.picks[options[0]];
    const key = options.join();
    let union = this.unions.get(key);
    if (union === undefined) {
      union = this.engine.newBool();
      this.unions.set(key, union);
      this.engine.addClause([not(union), ...options.map((option) => this.picks[option])]);
      for (const [option, pick] of this.picks.entries()) {
        this.engine.addClause([not(pick), options.includes(option) ? union : not(union)]);
      }
    }
    return union;
  }

  /** In a full assignment; -1 if the episode is absent. */
  get mode(): number {
    return this.modes.findIndex((lit) => this.engine.isTrue(lit));
  }

  get option(): Option<State> | undefined {
    return this.options?.[this.picks.findIndex((lit) => this.engine.isTrue(lit))];
  }

  /** Has the search try this mode first, or absence for -1, and the option with these uses. */
  prefer(mode: number, uses: readonly Use[]): void {
    const { engine, options = [] } = this;
    const lean = (lit: Lit, wanted: boolean): void => engine.prefer(wanted ? lit : not(lit));
    const same = options.findIndex(
      (option) =>
        option.mode === mode &&
        option.uses.length === uses.length &&
        option.uses.every((use, i) => use.resource === uses[i].resource),
    );
    for (const [key, union] of this.unions) lean(union, key.split(',').includes(String(same)));
    for (const [i, pick] of this.picks.entries()) lean(pick, i === same);
    for (const [i, lit] of this.modes.entries()) lean(lit, i === mode);
    lean(this.present, mode >= 0);
  }
}

/** Literals of which one is true if `condition` is, and none otherwise. */
function exactlyOne(engine: Engine, condition: Lit, count: number): Lit[] {
  if (count === 1) return [condition];
  if (count === 2 && condition === TRUE) {
    const lit = engine.newBool();
    return [lit, not(lit)];
  }
  const lits = Array.from({ length: count }, () => engine.newBool());
  engine.addClause([not(condition), ...lits]);
  let earlier: Lit[] = [];
  for (const lit of lits) {
    if (earlier.length === MOST_PAIRWISE) earlier = [standIn(engine, earlier)];
    engine.addClause([not(lit), condition]);
    for (const other of earlier) engine.addClause([not(lit), not(other)]);
    earlier.push(lit);
  }
  return lits;
}

/** A literal that is true if any of these is. */
function standIn(engine: Engine, lits: readonly Lit[]): Lit {
  const any = engine.newBool(false);
  for (const lit of lits) engine.addClause([not(lit), any]);
  return any;
}
