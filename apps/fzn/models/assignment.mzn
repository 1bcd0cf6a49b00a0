% Places five machines so that those with the most traffic stand closest.
include "inverse.mzn";
array[1..5] of var 1..5: site;
array[1..5] of var 1..5: machine;
array[1..5, 1..5] of int: apart = array2d(1..5, 1..5, [abs(a * a - b * b) mod 7 + abs(a - b) | a, b in 1..5]);
constraint inverse(site, machine);
solve minimize sum(i, j in 1..5 where i < j)((i * 5 + j * 3) mod 7 * apart[site[i], site[j]]);
