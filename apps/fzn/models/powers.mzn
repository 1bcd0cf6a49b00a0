% Sums of a square and a power of two that are cubes.
var -12..12: x; var 0..8: k; var -7..7: y;
constraint x * x + pow(2, k) = pow(y, 3);
solve satisfy;
