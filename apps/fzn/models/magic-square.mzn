% A 3 x 3 square whose rows, columns and diagonals have one sum.
include "all_different.mzn";
array[1..3, 1..3] of var 1..9: cell;
constraint all_different(cell);
constraint forall(i in 1..3)(sum(cell[i, ..]) = 15 /\ sum(cell[.., i]) = 15);
constraint sum(i in 1..3)(cell[i, i]) = 15 /\ sum(i in 1..3)(cell[i, 4 - i]) = 15;
solve satisfy;
