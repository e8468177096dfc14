% Symbolic differentiation: building terms, with a cut in each clause.

slope(A+B, X, DA+DB) :- !, slope(A, X, DA), slope(B, X, DB).
slope(A-B, X, DA-DB) :- !, slope(A, X, DA), slope(B, X, DB).
slope(A*B, X, DA*B+A*DB) :- !, slope(A, X, DA), slope(B, X, DB).
slope(A/B, X, (DA*B-A*DB)/(B*B)) :- !, slope(A, X, DA), slope(B, X, DB).
slope(A^N, X, N*A^M*DA) :- integer(N), !, M is N-1, slope(A, X, DA).
slope(sin(A), X, cos(A)*DA) :- !, slope(A, X, DA).
slope(cos(A), X, (0-sin(A))*DA) :- !, slope(A, X, DA).
slope(X, X, 1) :- !.
slope(_, _, 0).

rounds(0, _) :- !.
rounds(N, F) :- slope(F, x, D1), slope(D1, x, D2), slope(D2, x, _), M is N-1, rounds(M, F).

main :- rounds(30000, sin(x^3+2*x)/(cos(x)*x-1)).
