% Assert, indexed look-up and retract.

:- dynamic entry/2.

fill(N) :- between(1, N, K), V is K*K, assertz(entry(K, V)), fail.
fill(_).

total(0, Sum, Sum) :- !.
total(K, Sum0, Sum) :- entry(K, V), Sum1 is Sum0+V, J is K-1, total(J, Sum1, Sum).

drain(N) :- between(1, N, K), retract(entry(K, _)), fail.
drain(_).

main :- N = 300000, fill(N), total(N, 0, Sum), total(N, 0, Sum), total(N, 0, Sum), drain(N), \+ entry(_, _).
