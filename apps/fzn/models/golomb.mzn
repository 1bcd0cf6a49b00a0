% The shortest ruler of seven marks with no distance twice.
include "all_different.mzn";
array[1..7] of var 0..49: mark;
constraint mark[1] = 0 /\ forall(i in 1..6)(mark[i] < mark[i + 1]);
constraint all_different([mark[j] - mark[i] | i, j in 1..7 where i < j]);
solve :: int_search(mark, input_order, indomain_min) minimize mark[7];
