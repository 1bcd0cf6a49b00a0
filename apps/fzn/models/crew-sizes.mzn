% Tasks that go faster with more people, and a crew that is paid for by its size.
include "cumulative.mzn";
array[1..4] of int: effort = [6, 8, 5, 9];
array[1..4] of var 0..12: start;
array[1..4] of var 1..9: time;
array[1..4] of var 1..3: people;
var 1..6: crew;
constraint forall(i in 1..4)(time[i] * people[i] >= effort[i]);
constraint cumulative(start, time, people, crew);
solve minimize 3 * crew + 2 * max(i in 1..4)(start[i] + time[i]);
