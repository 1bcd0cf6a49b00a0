% A division by zero or an index out of range makes only its own comparison false.
var -2..2: x; var -1..4: i;
array[1..3] of int: a = [4, -1, 2];
constraint not (6 div x > 2) /\ (a[i] > x \/ x = 0);
solve satisfy;
