include "disjunctive.mzn";
ann: pick;
ann: value;
int: jobs;
int: machines;
array[1..jobs, 1..machines] of int: time;
array[1..jobs, 1..machines] of 1..machines: machine;
array[1..jobs, 1..machines] of var 0..sum(time): start;
var 0..sum(time): makespan;
constraint forall(j in 1..jobs, k in 1..machines)(
  start[j, k] + time[j, k] <= if k < machines then start[j, k + 1] else makespan endif
);
constraint forall(m in 1..machines)(disjunctive(
  [start[j, k] | j in 1..jobs, k in 1..machines where machine[j, k] = m],
  [time[j, k] | j in 1..jobs, k in 1..machines where machine[j, k] = m]
));
solve :: int_search(array1d(start) ++ [makespan], pick, value) minimize makespan;
