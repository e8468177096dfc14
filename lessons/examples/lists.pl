% Lists: one definition joins and splits

join([], Ys, Ys).
join([X|Xs], Ys, [X|Zs]) :-
    join(Xs, Ys, Zs).

mirror(Xs, Ys) :-
    mirror(Xs, [], Ys).

mirror([], Seen, Seen).
mirror([X|Xs], Seen, Ys) :-
    mirror(Xs, [X|Seen], Ys).

% ?- join(Front, Back, [a,b]).
% ?- join([a,b], [c], Whole).
% ?- mirror([a,b,c], Ys).
