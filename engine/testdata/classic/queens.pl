% All the ways to place eleven queens: backtracking.

pick(X, [X|Xs], Xs).
pick(X, [Y|Ys], [Y|Zs]) :- pick(X, Ys, Zs).

place([], Board, Board).
place(Rows0, Placed, Board) :-
    pick(Row, Rows0, Rows),
    safe(Placed, Row, 1),
    place(Rows, [Row|Placed], Board).

safe([], _, _).
safe([Other|Others], Row, Distance) :-
    Row =\= Other+Distance,
    Row =\= Other-Distance,
    Next is Distance+1,
    safe(Others, Row, Next).

main :- numlist(1, 11, Rows), forall(between(1, 4, _), (findall(B, place(Rows, [], B), Bs), length(Bs, 2680))).
