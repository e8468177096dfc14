% The lists of 20 numbers in which the one at place K, from 0, is how often K occurs.

:- use_module(library(clpq)).

counting(Xs) :-
    length(Xs, N), Last is N-1, numlist(0, Last, Places),
    foldl(weigh, Places, Xs, 0-0, Sum-Weighted),
    { Sum = N, Weighted = N },
    reverse(Xs, Backwards), maplist(whole, Backwards),
    maplist(occurs(Xs), Places, Xs).

weigh(K, X, Sum-Weighted, (Sum+X)-(Weighted+K*X)) :- { X >= 0 }.

whole(X) :- sup(X, Most), High is floor(Most), between(0, High, X).

occurs(Xs, K, Count) :- include(==(K), Xs, Same), length(Same, Count).

main :- length(Xs, 20), findall(Xs, counting(Xs), [[16,2,1|_]]).
