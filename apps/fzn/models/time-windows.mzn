% A tour that reaches each stop within its window and is home soonest.
include "circuit.mzn";
array[1..7, 1..7] of int: travel = array2d(1..7, 1..7, [3 + (a * 11 + b * b * 5) mod 13 | a, b in 1..7]);
array[1..7] of int: opens = [0, 30, 5, 20, 0, 40, 10];
array[1..7] of var 1..7: next;
array[1..7] of var 0..120: arrival;
constraint circuit(next);
constraint forall(s in 2..7)(arrival[s] in opens[s]..opens[s] + 25);
constraint forall(s in 1..7)(arrival[next[s]] >= (if s = 1 then 0 else arrival[s] endif) + travel[s, next[s]]);
solve minimize arrival[1];
