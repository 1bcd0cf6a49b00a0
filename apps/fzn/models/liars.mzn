% Six people who always lie or never do, each speaking of the others.
array[1..6] of var bool: honest;
constraint honest[1] <-> (honest[2] xor honest[3]);
constraint honest[2] <-> (honest[4] -> not honest[5]);
constraint honest[3] <-> xorall([honest[4], honest[5], honest[6]]);
constraint honest[4] <-> (sum(honest) >= 3 \/ honest[1] < honest[6]);
solve satisfy;
