% The rectangles of height 1 that nine squares of different sizes fill, by the
% method of Colmerauer (1990). An outline lists its rises and its levels in turn.

:- use_module(library(clpq)).

rectangle(Width, Sides) :-
    { Width >= 1 }, different(Sides), fill([-1, Width, 1], _, Sides, []).

different([]).
different([S|Ss]) :- { S > 0 }, maplist(unlike(S), Ss), different(Ss).

unlike(S, T) :- { S =\= T }.

fill([Rise|Rest], [Rise|Rest], Sides, Sides) :- { Rise >= 0 }.
fill([Rise|Rest], Outline, [S|Sides0], Sides) :-
    { Rise < 0 },
    put_square(S, Rest, Right0),
    fill(Right0, Right, Sides0, Sides1),
    { Left = Rise + S },
    fill([Left, S|Right], Outline, Sides1, Sides).

put_square(S, [Level, Rise, Next|Rest], Right) :-
    { S > Level, Rise = 0, Joined = Level + Next }, put_square(S, [Joined|Rest], Right).
put_square(S, [Level, Rise|Rest], [Drop|Rest]) :- { S = Level, Drop = Rise - S }.
put_square(S, [Level|Rest], [Drop, Spare|Rest]) :- { S < Level, Drop = -S, Spare = Level - S }.

main :- length(Sides, 9), findall(Width, rectangle(Width, Sides), Widths), length(Widths, 8).
