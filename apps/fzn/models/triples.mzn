% Sets: five triples from six points, any two sharing at most one. Four is the most there can be.
array[1..5] of var set of 1..6: triple;
constraint forall(t in triple)(card(t) = 3);
constraint forall(i, j in 1..5 where i < j)(card(triple[i] intersect triple[j]) <= 1);
constraint triple[1] = 1..3;
solve satisfy;
