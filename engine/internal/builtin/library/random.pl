% Choosing from lists by chance. None of these has a second solution.

%! random_member(-Element, +List)
%  Element is one of List, chosen at random. It fails on the empty list.
%  ?- random_member(X, [heads,tails]).
random_member(X, List) :-
    random_index(List, Index),
    nth0(Index, List, X).

random_index(List, Index) :-
    must_be(list, List),
    length(List, Length),
    Length > 0,
    Index is random(Length).

%! random_select(?Element, ?List, ?Rest)
%  Takes a random Element out of List, or puts it at a random place in Rest.
%  ?- random_select(X, [a,b,c], Rest).
random_select(X, List, Rest) :-
    (   is_list(List)
    ->  random_index(List, Index)
    ;   random_index([X|Rest], Index)
    ),
    nth0(Index, List, X, Rest).

%! random_permutation(?List, ?Shuffled)
%  Shuffled has the elements of List in a random order. One of them must be a complete list.
%  ?- random_permutation([1,2,3,4], Shuffled).
random_permutation(List, Shuffled) :-
    (   \+ is_list(List),
        is_list(Shuffled)
    ->  shuffle(Shuffled, List)
    ;   must_be(list, List),
        shuffle(List, Shuffled)
    ).

shuffle(List, Shuffled) :-
    with_random_keys(List, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Shuffled).

with_random_keys([], []).
with_random_keys([X|Xs], [Key-X|Pairs]) :-
    Key is random_float,
    with_random_keys(Xs, Pairs).

%! randset(+Count, +High, -Set)
%  Set is a sorted list of Count different random integers from 1 to High.
%  ?- randset(3, 49, Set).
randset(Count, High, Set) :-
    must_be(nonneg, Count),
    must_be(nonneg, High),
    Count =< High,
    First is High - Count + 1,
    draw(First, High, t, Drawn),
    assoc_to_keys(Drawn, Set).

% Floyd's sampling: each round draws from 1 to Top, and takes Top if it draws a repeat.
draw(Top, High, SoFar, Drawn) :-
    (   Top > High
    ->  Drawn = SoFar
    ;   N is 1 + random(Top),
        (   get_assoc(N, SoFar, _)
        ->  put_assoc(Top, SoFar, drawn, More)
        ;   put_assoc(N, SoFar, drawn, More)
        ),
        Next is Top + 1,
        draw(Next, High, More, Drawn)
    ).

%! randseq(+Count, +High, -List)
%  As randset/3, but in a random order.
%  ?- randseq(3, 49, List).
randseq(Count, High, List) :-
    randset(Count, High, Set),
    shuffle(Set, List).

%! maybe
%! maybe(+Probability)
%  Succeeds by chance: half of the time, or with this probability.
%  ?- maybe(1.0).
maybe :-
    maybe(0.5).

maybe(Probability) :-
    random_float < Probability.
