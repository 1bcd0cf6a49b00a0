% A series in which entry i counts the entries equal to i.
array[0..11] of var 0..11: s;
constraint forall(i in 0..11)(s[i] = sum(j in 0..11)(s[j] = i));
solve satisfy;
