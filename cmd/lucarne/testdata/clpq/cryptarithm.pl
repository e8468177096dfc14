% DONALD + GERALD = ROBERT, column by column.

:- use_module(library(clpq)).

columns([], [], [], 0, []).
columns([X|Xs], [Y|Ys], [Z|Zs], In, [Out|Carries]) :-
    { X + Y + In = Z + 10*Out, Out >= 0, Out =< 1 },
    columns(Xs, Ys, Zs, Out, Carries).

digit(X) :- { X >= 0, X =< 9 }.
bit(0).
bit(1).

choose([], _).
choose([X|Xs], Digits) :- select(X, Digits, Others), choose(Xs, Others).

sum(Letters) :-
    Letters = [D, T, L, R, A, E, N, B, O, G],
    maplist(digit, Letters),
    { D >= 1, G >= 1 },
    columns([D,L,A,N,O,D], [D,L,A,R,E,G], [T,R,E,B,O,R], 0, Carries),
    maplist(bit, Carries),
    numlist(0, 9, Digits),
    choose(Letters, Digits).

main :- findall(Letters, sum(Letters), [[5,0,8,7,4,9,6,3,2,1]]).
