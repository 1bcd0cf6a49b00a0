predicate opsat_no_overlap(array[int] of var int: s, array[int] of var int: d, array[int] of var bool: present);

predicate opsat_cumulative(
  array[int] of var int: s,
  array[int] of var int: d,
  array[int] of var bool: present,
  array[int] of var int: r,
  var int: b
);

% Unlike in opsat_no_overlap, a task of no duration may not fall inside another.
predicate opsat_strict(array[int] of var int: s, array[int] of var int: d, array[int] of var bool: present) =
  forall(i in index_set(d))(d[i] >= 0) /\
  opsat_no_overlap(s, d, present) /\
  forall(i, j in index_set(d) where i < j /\ min(lb(d[i]), lb(d[j])) <= 0)(
    not present[i] \/ not present[j] \/ s[i] + d[i] <= s[j] \/ s[j] + d[j] <= s[i]
  );
