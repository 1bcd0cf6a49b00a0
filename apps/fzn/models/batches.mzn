% A whole number of batches times a size that is a float.
var 1..5: batches; var 0.0..2.5: size;
constraint batches * size >= 7.0;
solve :: seq_search([int_search([batches], input_order, indomain_min), float_search([size], 0.0001, input_order, indomain_split)])
  minimize 1.25 * batches + 3.0 * size;
