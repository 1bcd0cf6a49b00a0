% div and mod with every pair of signs.
var -7..7: a; var -3..3: b; var -7..7: q; var -7..7: r;
constraint q = a div b /\ r = a mod b;
solve satisfy;
