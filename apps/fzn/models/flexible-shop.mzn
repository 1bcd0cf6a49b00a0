% Each task runs on one of two machines, at that machine's speed.
include "disjunctive_opt.mzn";
array[1..5, 1..2] of int: time = [|3, 5|4, 2|6, 4|2, 3|5, 5|];
array[1..5, 1..2] of var opt 0..12: start;
var 0..18: makespan;
constraint forall(t in 1..5)(occurs(start[t, 1]) xor occurs(start[t, 2]));
constraint forall(t in 1..5, m in 1..2)(occurs(start[t, m]) -> deopt(start[t, m]) + time[t, m] <= makespan);
constraint forall(m in 1..2)(disjunctive(start[.., m], time[.., m]));
solve :: int_search([makespan], input_order, indomain_min) minimize makespan;
