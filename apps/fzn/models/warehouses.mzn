% Which depots to open, and which serves each shop.
array[1..7, 1..4] of int: haul = array2d(1..7, 1..4, [5 + (s * 31 + d * d * 17 + s * d * 7) mod 43 | s in 1..7, d in 1..4]);
array[1..4] of var bool: open;
array[1..7] of var 1..4: depot;
constraint forall(s in 1..7)(open[depot[s]]);
constraint forall(d in 1..4)(count(depot, d) <= 3);
solve minimize 30 * sum(open) + sum(s in 1..7)(haul[s, depot[s]]);
