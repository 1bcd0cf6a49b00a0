% Five jobs, each through four machines in its own order.
include "disjunctive.mzn";
array[1..5, 1..4] of int: time = array2d(1..5, 1..4, [2 + (j * 7 + k * k * 3 + j * k) mod 9 | j in 1..5, k in 1..4]);
array[1..5, 1..4] of var 0..120: start;
var 0..120: makespan;
constraint forall(j in 1..5, k in 1..4)(start[j, k] + time[j, k] <= if k < 4 then start[j, k + 1] else makespan endif);
constraint forall(m in 0..3)(disjunctive(
  [start[j, k] | j in 1..5, k in 1..4 where (k * (2 * j + 1) + j div 2) mod 4 = m],
  [time[j, k] | j in 1..5, k in 1..4 where (k * (2 * j + 1) + j div 2) mod 4 = m]
));
solve :: int_search(array1d(start), smallest, indomain_min) minimize makespan;
