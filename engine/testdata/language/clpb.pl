% library(clpb).

:- use_module(library(clpb)).

% Failure undoes the constraints, so that only the list is left to show.
models(Expression, Xs, Models) :- findall(Xs, (sat(Expression), labeling(Xs)), Models).

% ?- sat(X * ~Y).
%@ X = 1, Y = 0
% ?- sat(X # X).
%@ false
% ?- sat(X + Y), X = Y.
%@ X = 1, Y = 1
% ?- sat(X =\= Y), X = Y.
%@ false
% ?- sat(X + Y), labeling([X,Y]).
%@ X = 0, Y = 1
%@ X = 1, Y = 0
%@ X = 1, Y = 1
% ?- sat(A^((X =:= A) * (Y * A =< Z))), A = 0.
%@ A = 0, sat(X*Y=<Z)
% ?- sat(X + ~X).
%@ sat(X=:=X)
% ?- sat(X < Y), sat(Z > X), sat(X >= W).
%@ X = 0, Y = 1, Z = 1, W = 0
% ?- sat(*([X,Y])), sat(~ +([Z,W])).
%@ X = 1, Y = 1, Z = 0, W = 0
% ?- models(card([0,2-3], [_A,_B,_C]), [_A,_B,_C], Ms).
%@ Ms = [[0,0,0],[0,1,1],[1,0,1],[1,1,0],[1,1,1]]
% ?- taut(_X^(_X # _Y), T).
%@ T = 1
% ?- taut(_X * ~_X, T).
%@ T = 0
% ?- taut(_X + _Y, T).
%@ false
% ?- findall(_T, (sat(_A =< _B), sat(_B =< _C), taut(_A =< _C, _T)), Ts).
%@ Ts = [1]
% ?- findall(_N, (sat(_A =< _B), sat(_B =< _C), sat_count(_A + _C, _N)), Ns).
%@ Ns = [2]
% ?- length(_Xs, 100), sat_count(+(_Xs), N).
%@ N = 1267650600228229401496703205375
% ?- freeze(X, write(woken)), sat(X).
%@ X = 1
%@ output "woken"
% ?- sat(2).
%@ error domain_error(clpb_expr,2)
% ?- sat(_ + f(a)).
%@ error domain_error(clpb_expr,f(a))
% ?- sat(X + _), X = 2.
%@ error domain_error(clpb_expr,2)
% ?- sat(1^0).
%@ error domain_error(clpb_expr,1^0)
% ?- sat(+(_)).
%@ error instantiation_error
% ?- sat(card([a], [_])).
%@ error type_error(integer,a)
% ?- _X = ~_X, catch(sat(_X), error(domain_error(D, _), _), true).
%@ D = clpb_expr
% ?- labeling([a]).
%@ error domain_error(clpb_variable,a)
