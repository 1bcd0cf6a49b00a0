% CROSS + ROADS = DANGER, with a digit for each letter.
include "all_different.mzn";
var 1..9: C; var 1..9: R; var 1..9: D;
var 0..9: O; var 0..9: S; var 0..9: A; var 0..9: N; var 0..9: G; var 0..9: E;
function var int: word(array[int] of var int: w) = sum(i in index_set(w))(pow(10, length(w) - i) * w[i]);
constraint all_different([C, R, O, S, A, D, N, G, E]);
constraint word([C, R, O, S, S]) + word([R, O, A, D, S]) = word([D, A, N, G, E, R]);
solve satisfy;
