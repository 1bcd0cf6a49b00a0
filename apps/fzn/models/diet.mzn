% The cheapest mix that meets two needs.
var 0.0..10.0: oats; var 0.0..10.0: beans;
constraint 4.0 * oats + 2.0 * beans = 14.0 /\ oats + 3.0 * beans >= 11.0;
solve :: float_search([beans, oats], 0.0001, input_order, indomain_split) minimize 0.5 * oats + 0.75 * beans;
