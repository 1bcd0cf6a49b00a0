import { explainDeadEnd } from './dead-end.js';
import { type Pairs, Relation } from './relation.js';
import { nextMove } from './resolving-move.js';
import { Satisfiability } from './satisfiability.js';
import { Tree, type TreeMove } from './tree.js';

export type Method = 'cdito' | 'ito';

/** After how many steps in a row without a candidate the walk takes each remedy. */
export interface Patience {
  readonly explainDeadEnds: number;
  readonly askMiniSat: number;
}

/** Loading MiniSat takes as long as tens of thousands of steps, so it waits until the walk has spent as much. */
const PATIENCE: Patience = { explainDeadEnds: 32, askMiniSat: 20_000 };

/** ITO or CDITO (Algorithm 4) over the events 1 to n, one iteration at a time. */
export class Walk {
  readonly tree: Tree;
  readonly relation: Relation;
  readonly satisfiability: Satisfiability;
  orders = 1;
  candidates = 0;
  /** Called with each move, before it is made. */
  onMove: ((move: TreeMove) => void) | undefined;
  /** The current order has not been looked at. */
  private fresh = true;
  private fruitless = 0;
  private explaining = false;
  private inconsistent = false;

  constructor(
    size: number,
    private readonly method: Method,
    private readonly patience = PATIENCE,
  ) {
    this.tree = new Tree(size);
    this.relation = new Relation(size);
    this.satisfiability = new Satisfiability(size, this.relation.given);
  }

  get exhausted(): boolean {
    return this.tree.exhausted || this.relation.refuted || this.inconsistent;
  }

  /** Says whether the walk now stands on a candidate: a new order that satisfies Φ. */
  step(): boolean {
    const { tree, relation } = this;
    if (this.method === 'cdito' && this.fruitless === this.patience.askMiniSat) {
      const verdict = this.satisfiability.check();
      this.inconsistent = verdict === 'inconsistent';
      if (this.inconsistent || verdict === 'open') return false;
    }
    const conflicts = relation.shownBy(tree.position);
    const found = this.fresh && conflicts.length === 0;
    if (found) {
      this.fresh = false;
      this.fruitless = 0;
      this.candidates++;
    } else {
      this.fruitless++;
      this.advance(this.method === 'cdito' ? this.cditoMove(conflicts) : this.itoMove(conflicts));
    }
    return found;
  }

  /** ITO visits every node, except below one that breaks a partial order for good (Lemma 1). */
  private itoMove(conflicts: readonly Pairs[]): TreeMove {
    const { level } = this.tree.state;
    const lasting = conflicts.filter((pairs) => pairs.length === 2 && Math.min(pairs[0], pairs[1]) >= level);
    return nextMove(this.tree, lasting);
  }

  private cditoMove(conflicts: readonly Pairs[]): TreeMove {
    const { tree, relation } = this;
    const move = nextMove(tree, conflicts);
    const { level } = tree.state;
    this.explaining ||= this.fruitless > this.patience.explainDeadEnds;
    const stuck = move[0] === tree.size && conflicts.length > 0 && conflicts[0].includes(level);
    if (this.explaining && stuck) {
      const filed = relation.filedUnder(level);
      const reason = explainDeadEnd(level, filed, tree.position);
      relation.work += 8 * filed.length;
      if (reason) relation.addDerived(reason);
    }
    return move;
  }

  private advance(move: TreeMove): void {
    const { tree } = this;
    this.onMove?.(move);
    this.relation.moved(Math.min(move[0], tree.state.level));
    this.fresh = tree.take(move);
    if (this.fresh) this.orders++;
  }
}
