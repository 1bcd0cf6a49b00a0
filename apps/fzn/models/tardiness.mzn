% One machine, and a price for each unit of lateness.
array[1..6] of int: time = [4, 2, 6, 3, 5, 2];
array[1..6] of int: due = [6, 5, 12, 9, 11, 15];
array[1..6] of var 0..22: start;
constraint forall(i, j in 1..6 where i < j)(start[i] + time[i] <= start[j] \/ start[j] + time[j] <= start[i]);
solve minimize sum(i in 1..6)((1 + i mod 3) * max(0, start[i] + time[i] - due[i]));
