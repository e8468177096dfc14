% The series of 60 numbers in which each tells how often its own place occurs.
:- use_module(library(clpfd)).

main :-
    length(Xs, 60), Xs ins 0..59, counts(Xs, 0, Xs, Weighted), sum(Xs, #=, 60), Weighted #= 60,
    findall(Xs, labeling([ff], Xs), [[56|_]]).

counts([], _, _, 0).
counts([C|Cs], I, Xs, I*C + W) :- matches(Xs, I, Count), C #= Count, J is I + 1, counts(Cs, J, Xs, W).

matches([], _, 0).
matches([X|Xs], I, B + Rest) :- B #<==> (X #= I), matches(Xs, I, Rest).
