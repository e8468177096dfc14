% A loop: left recursion hides the answers

road(mill, ford).
road(ford, inn).

route(A, C) :-
    route(A, B),
    road(B, C).
route(A, B) :-
    road(A, B).

% Swap the two clauses of route/2,
% then the two goals, and compare.
% ?- route(mill, inn).
