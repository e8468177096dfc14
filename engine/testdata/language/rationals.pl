:- use_module(library(clpq)).

% ?- {X + Y = 1, X - Y = 0.5}.
%@ X = 3r4, Y = 1r4
% ?- {X >= Y, Y >= X, X =\= Y}.
%@ false
% ?- {X + 1 =\= 2*Y}, X = 1, (Y = 1 ; Y = 2).
%@ X = 1, Y = 2
% ?- {X = 1 ; X = 2 ; X = 3}, {X > 1}.
%@ X = 2
%@ X = 3
% ?- {_ = 1/0}.
%@ false

% What is not linear waits.
% ?- {X*Y = 6, Z = abs(1 - X)^(-2)}, X = 4.
%@ X = 4, Y = 3r2, Z = 1r9
% ?- {X = max(1/3, 1/4)}.
%@ X = 1r3

% ?- \+ \+ ({X > 2}, entailed((X >= 2, X =\= 1)), \+ entailed(X > 3)).
%@ true
% ?- {X > 2, X =< 7/2}, inf(X, L), sup(2*X, H), \+ minimize(X), maximize(X).
%@ X = 7r2, L = 2, H = 7
% ?- {X > 2}, sup(X, _).
%@ false

formal(Goal, Formal) :- catch((Goal, fail), error(Formal, _), true).

% ?- formal({_ = a}, A), formal({a}, B), formal({_}, C).
%@ A = type_error(clpq_expression,a), B = type_error(clpq_constraint,a), C = instantiation_error
% ?- formal(({_X > 1}, _X = 2.0), A), formal(inf(_Y*_Y, _), B).
%@ A = type_error(rational,2.0), B = instantiation_error
% ?- formal((_X = 1 + _X, {_X = 2}), E).
%@ E = resource_error(constraint_depth)
