% Two plants, each with a cost to open and a cost a unit.
array[1..2] of var bool: open;
array[1..2] of var 0.0..8.0: made;
constraint forall(p in 1..2)(not open[p] -> made[p] <= 0.0);
constraint made[1] + made[2] >= 6.5;
solve :: seq_search([bool_search(open, input_order, indomain_min), float_search(made, 0.0001, input_order, indomain_split)])
  minimize 4.0 * open[1] + 7.0 * open[2] + 1.5 * made[1] + 0.75 * made[2];
