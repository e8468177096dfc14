% The three-clause meta-interpreter, running Peano arithmetic through clause/2.

:- dynamic add/3, times/3.

add(z, Y, Y).
add(s(X), Y, s(Z)) :- add(X, Y, Z).

times(z, _, z).
times(s(X), Y, Z) :- times(X, Y, W), add(Y, W, Z).

prove(true) :- !.
prove((A, B)) :- !, prove(A), prove(B).
prove(Goal) :- clause(Goal, Body), prove(Body).

peano(0, z) :- !.
peano(N, s(P)) :- M is N-1, peano(M, P).

main :- peano(30, P), peano(900, Q), forall(between(1, 4000, _), prove(times(P, P, Q))).
