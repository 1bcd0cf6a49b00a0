% Remainders of negative numbers.
var -500..500: x;
constraint x mod 7 = -3 /\ x mod -5 = -2 /\ x div -4 > 20;
solve maximize x;
