% A puzzle of the zebra kind: unification of structures, and backtracking.
% A stall is s(Awning, Keeper, Goods, Drink, Tune).

in(X, [X|_]).
in(X, [_|Xs]) :- in(X, Xs).

left_of(A, B, [A,B|_]).
left_of(A, B, [_|Xs]) :- left_of(A, B, Xs).

beside(A, B, Row) :- left_of(A, B, Row).
beside(A, B, Row) :- left_of(B, A, Row).

market(Row) :-
    Row = [_, _, _, _, _],
    in(s(teal, smith, _, _, _), Row),
    in(s(_, miller, figs, _, _), Row),
    in(s(plum, _, _, cider, _), Row),
    in(s(_, cooper, _, water, _), Row),
    left_of(s(sand, _, _, _, _), s(plum, _, _, _, _), Row),
    in(s(_, _, nuts, _, jig), Row),
    in(s(rust, _, _, _, reel), Row),
    Row = [s(_, weaver, _, _, _), _, s(_, _, _, ale, _), _, _],
    beside(s(_, _, _, _, waltz), s(_, _, eggs, _, _), Row),
    beside(s(_, _, _, _, reel), s(_, _, wool, _, _), Row),
    in(s(_, _, _, mead, march), Row),
    in(s(_, tanner, _, _, polka), Row),
    beside(s(_, weaver, _, _, _), s(grey, _, _, _, _), Row),
    in(s(_, _, salt, _, _), Row),
    in(s(_, _, _, broth, _), Row).

main :- forall(between(1, 300, _), findall(Row, market(Row), [_])).
