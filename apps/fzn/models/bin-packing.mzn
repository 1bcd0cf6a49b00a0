% The fewest bins of size 20.
array[1..9] of int: size = [13, 12, 11, 9, 8, 7, 6, 5, 4];
array[1..9] of var 1..6: bin;
constraint forall(b in 1..6)(sum(i in 1..9)(size[i] * (bin[i] = b)) <= 20);
solve minimize max(bin);
