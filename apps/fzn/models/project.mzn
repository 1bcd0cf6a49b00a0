% Ten tasks on two resources. The makespan has no declared bounds.
include "cumulative.mzn";
array[1..10] of int: time = [1 + (i * 5) mod 7 | i in 1..10];
array[1..10] of var 0..45: start;
var int: makespan;
constraint forall(i in 1..10)(start[i] + time[i] <= makespan);
constraint forall(i in 1..6 where i mod 3 != 0)(start[i] + time[i] <= start[i + 4]);
constraint forall(r in 1..2)(cumulative(start, time, [(i * i * r + 2 * i) mod 5 | i in 1..10], 6));
solve :: int_search(start, smallest, indomain_min) minimize makespan;
