% Family: facts, rules and backtracking

parent(ada, ben).
parent(ada, cleo).
parent(ben, dora).

ancestor(X, Y) :-
    parent(X, Y).
ancestor(X, Y) :-
    parent(X, Z),
    ancestor(Z, Y).

sibling(X, Y) :-
    parent(P, X),
    parent(P, Y),
    X \= Y.

% ?- ancestor(ada, Who).
% ?- sibling(ben, Who).
% ?- ancestor(dora, ada).
