% The shortest round trip through ten cities, numbered from 0.
include "circuit.mzn";
set of int: City = 0..9;
array[City, City] of int: distance = array2d(City, City, [
  abs((a * 37) mod 101 - (b * 37) mod 101) + abs((a * a * 13) mod 89 - (b * b * 13) mod 89) | a, b in City
]);
array[City] of var City: next;
constraint circuit(next);
solve minimize sum(c in City)(distance[c, next[c]]);
