% A week of shifts (1 day, 2 night, 3 off) in which each pair of days is an allowed one.
include "table.mzn";
include "global_cardinality.mzn";
array[1..7] of var 1..3: shift;
constraint forall(d in 1..6)(table([shift[d], shift[d + 1]], [|1, 1|1, 2|1, 3|2, 2|2, 3|3, 1|]));
constraint table([shift[1], shift[4], shift[7]], [|1, 2, 3|1, 1, 2|3, 2, 1|2, 1, 1|]);
constraint global_cardinality(shift, [1, 2, 3], [3, 2, 2]);
solve satisfy;
