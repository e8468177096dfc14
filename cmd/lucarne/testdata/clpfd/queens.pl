% All the ways to place 11 queens.
:- use_module(library(clpfd)).

main :- length(Qs, 11), Qs ins 1..11, safe(Qs), findall(x, labeling([ff], Qs), All), length(All, 2680).

safe([]).
safe([Q|Qs]) :- spares(Qs, Q, 1), safe(Qs).

spares([], _, _).
spares([R|Rs], Q, D) :- Q #\= R, Q #\= R + D, R #\= Q + D, E is D + 1, spares(Rs, Q, E).
