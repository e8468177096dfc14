% Naive reverse: list cells and first-argument indexing.

app([], L, L).
app([X|Xs], L, [X|Ys]) :- app(Xs, L, Ys).

nrev([], []).
nrev([X|Xs], R) :- nrev(Xs, R0), app(R0, [X], R).

rounds(0, _) :- !.
rounds(N, L) :- nrev(L, _), M is N-1, rounds(M, L).

main :- numlist(1, 30, L), rounds(70000, L), nrev(L, [First|_]), First == 30.
