% Eight queens, none attacking another.
include "all_different.mzn";
int: n = 8;
array[1..n] of var 1..n: row;
constraint all_different(row);
constraint all_different([row[i] + i | i in 1..n]) /\ all_different([row[i] - i | i in 1..n]);
solve satisfy;
