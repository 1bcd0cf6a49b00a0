include "opsat_scheduling.mzn";

predicate fzn_disjunctive_strict_opt(array[int] of var opt int: s, array[int] of var int: d) =
  opsat_strict([deopt(t) | t in s], array1d(d), [occurs(t) | t in s]);
