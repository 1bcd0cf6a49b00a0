% A task of no duration may not fall inside another.
include "disjunctive_strict.mzn";
array[1..3] of var 0..2: start;
var 0..1: short;
constraint disjunctive_strict(start, [2, short, 0]);
solve satisfy;
