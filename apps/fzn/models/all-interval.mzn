% A permutation whose steps all differ in size.
include "all_different.mzn";
array[1..7] of var 0..6: x;
constraint all_different(x) /\ all_different([abs(x[i + 1] - x[i]) | i in 1..6]);
solve satisfy;
