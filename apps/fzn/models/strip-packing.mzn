% The lowest packing of rectangles in a strip of width 7.
include "cumulative.mzn";
array[1..6] of int: w = [4, 3, 3, 2, 5, 2];
array[1..6] of int: h = [3, 4, 2, 5, 1, 2];
array[1..6] of var 0..6: x;
array[1..6] of var 0..16: y;
constraint forall(i in 1..6)(x[i] + w[i] <= 7) /\ cumulative(y, h, w, 7);
constraint forall(i, j in 1..6 where i < j)(
  x[i] + w[i] <= x[j] \/ x[j] + w[j] <= x[i] \/ y[i] + h[i] <= y[j] \/ y[j] + h[j] <= y[i]
);
solve minimize max(i in 1..6)(y[i] + h[i]);
