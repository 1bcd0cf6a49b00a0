% The fewest colours for a circulant graph.
int: n = 13;
array[0..n - 1] of var 1..n: colour;
constraint forall(i in 0..n - 1, step in {1, 5})(colour[i] != colour[(i + step) mod n]);
solve :: int_search(colour, first_fail, indomain_min) minimize max(colour);
