% Two each of 1 to 6 in a row, with k numbers between the two k's. There is no such row.
include "all_different.mzn";
array[1..6] of var 1..12: first;
constraint forall(k in 1..6)(first[k] + k + 1 <= 12);
constraint all_different(first ++ [first[k] + k + 1 | k in 1..6]);
solve satisfy;
