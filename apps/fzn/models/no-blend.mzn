% Three rows over floats that cannot all hold.
var 0.0..4.0: x; var 0.0..4.0: y;
constraint x + y >= 5.0 /\ 2.0 * x + y <= 5.5 /\ abs(x - y) <= 2.0;
solve satisfy;
