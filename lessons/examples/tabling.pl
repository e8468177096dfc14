% Tabling: left recursion that ends

:- table route/2.

road(mill, ford).
road(ford, inn).
road(inn, ford).

route(A, C) :-
    route(A, B),
    road(B, C).
route(A, B) :-
    road(A, B).

% Swap the two clauses of route/2:
% one round is then enough.
% ?- route(mill, To).
