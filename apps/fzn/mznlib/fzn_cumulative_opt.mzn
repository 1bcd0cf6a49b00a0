include "opsat_scheduling.mzn";

predicate fzn_cumulative_opt(array[int] of var opt int: s, array[int] of var int: d, array[int] of var int: r, var int: b) =
  opsat_cumulative([deopt(t) | t in s], d, [occurs(t) | t in s], r, b);
