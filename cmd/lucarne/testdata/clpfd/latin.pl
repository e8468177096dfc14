% The Latin squares of order 6 whose first row and first column are in order.
:- use_module(library(clpfd)).

main :-
    Rows = [[1,2,3,4,5,6], [2|_], [3|_], [4|_], [5|_], [6|_]], lines(Rows, Cells),
    transpose(Rows, Columns), lines(Columns, _),
    findall(x, labeling([ff], Cells), All), length(All, 9408).

lines([], []).
lines([L|Ls], Cells) :- length(L, 6), L ins 1..6, all_distinct(L), append(L, Rest, Cells), lines(Ls, Rest).
