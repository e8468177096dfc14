% dif: a test that waits for values

key(brass).
key(iron).

spare(A, B) :-
    dif(A, B),
    key(A),
    key(B).

% Wrong: A and B unify while unbound.
hasty(A, B) :-
    A \= B,
    key(A),
    key(B).

% ?- spare(A, B).
% ?- hasty(A, B).
