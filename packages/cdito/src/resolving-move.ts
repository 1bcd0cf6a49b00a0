import type { Pairs } from './relation.js';
import type { Tree, TreeMove } from './tree.js';

/** Eq. 7.1: the first move, feasible or pseudo, that undoes a precedence of the conflict; (n → n + 1) if none does. */
function resolvingMove(tree: Tree, conflict: Pairs): TreeMove {
  const { position, size } = tree;
  const { level } = tree.state;
  let first: TreeMove = [size, size + 1];
  for (let k = 0; k < conflict.length; k += 2) {
    if (conflict[k] > level) continue;
    const move: TreeMove = [position[conflict[k]], position[conflict[k + 1]]];
    if (comesBefore(move, first)) first = move;
  }
  return first;
}

/** Algorithm 3 and Eq. 7.2: the first move not yet made from this order that could resolve all the conflicts. */
export function nextMove(tree: Tree, conflicts: readonly Pairs[]): TreeMove {
  let furthest = tree.adjacentMove();
  for (const conflict of conflicts) {
    const move = resolvingMove(tree, conflict);
    if (comesBefore(furthest, move)) furthest = move;
  }
  return furthest;
}

/** Lemma 2. */
function comesBefore(a: TreeMove, b: TreeMove): boolean {
  return a[0] < b[0] || (a[0] === b[0] && a[1] < b[1]);
}
