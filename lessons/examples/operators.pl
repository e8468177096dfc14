% Three operators: proof, fair search and Prolog's own

lit(X) :- wired(X), lit(X).
lit(hall).
lit(porch) :- lit(hall).

wired(hall).

% lucarne fixpoint operators.pl --operator delta
% proves lit(hall); with theta it never enters.
% ?- lit(hall).
