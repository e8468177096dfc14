% Arithmetic: is/2 evaluates, =/2 does not

power(_, 0, 1).
power(B, N, P) :-
    N > 0,
    M is N - 1,
    power(B, M, Q),
    P is B * Q.

% ?- power(2, 3, P).
% ?- X = 1 + 2, Y is X.
% An error, since N is unbound:
% ?- power(2, N, 8).
