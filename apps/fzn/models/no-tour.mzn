% The Petersen graph has no cycle through all its nodes.
include "circuit.mzn";
array[0..9] of var 0..9: next;
constraint forall(i in 0..4)(
  next[i] in {(i + 1) mod 5, (i + 4) mod 5, i + 5} /\ next[i + 5] in {5 + (i + 2) mod 5, 5 + (i + 3) mod 5, i}
);
constraint circuit(next);
solve satisfy;
