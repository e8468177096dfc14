% Each of these passes every limit in a different way.
nat(0).
nat(s(X)) :- nat(X).

count(N) :- N mod 7 =\= 9, M is N + 1, count(M).

measure(L) :- length(L, N), measure([N|L]).

collect(L) :- findall(X, nat(X), L).

double(T) :- copy_term(T, U), double(f(T, U)).

store(T) :- assertz(kept(T)), store(f(T, T)).

shout(A) :- atom_concat(A, A, B), write(B), shout(B).

square(N) :- M is N * N, M > 0, square(M).
