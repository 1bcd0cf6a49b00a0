% The most valuable load, with up to two of each item.
array[1..10] of int: weight = [17 + (i * 37) mod 41 | i in 1..10];
array[1..10] of int: worth = [20 + (i * 53) mod 47 | i in 1..10];
array[1..10] of var 0..2: take;
constraint sum(i in 1..10)(weight[i] * take[i]) <= 251;
solve maximize sum(i in 1..10)(worth[i] * take[i]);
