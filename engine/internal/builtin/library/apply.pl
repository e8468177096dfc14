% Calling a goal on each element of a list.
%
% Each loop is a helper that takes the list first, where indexing tells [] from
% [_|_] and so leaves no choice point.

%! maplist(:Goal, ?List)
%  `call(Goal, X)` holds for each element X of List.
%  ?- maplist(atom, [a,b,c]).
maplist(Goal, Xs) :-
    each(Xs, Goal).

each([], _).
each([X|Xs], Goal) :-
    call(Goal, X),
    each(Xs, Goal).

%! maplist(:Goal, ?List1, ?List2)
%  `call(Goal, X, Y)` holds for each X and Y at the same place in the two lists.
%  ?- maplist(succ, [1,2,3], List).
maplist(Goal, Xs, Ys) :-
    each(Xs, Ys, Goal).

each([], [], _).
each([X|Xs], [Y|Ys], Goal) :-
    call(Goal, X, Y),
    each(Xs, Ys, Goal).

%! maplist(:Goal, ?List1, ?List2, ?List3)
%! maplist(:Goal, ?List1, ?List2, ?List3, ?List4)
%! maplist(:Goal, ?List1, ?List2, ?List3, ?List4, ?List5)
%! maplist(:Goal, ?List1, ?List2, ?List3, ?List4, ?List5, ?List6)
%  As maplist/3, for more lists.
%  ?- maplist(plus, [1,2], [10,20], Sums).
maplist(Goal, Xs, Ys, Zs) :-
    each(Xs, Ys, Zs, Goal).

each([], [], [], _).
each([X|Xs], [Y|Ys], [Z|Zs], Goal) :-
    call(Goal, X, Y, Z),
    each(Xs, Ys, Zs, Goal).

maplist(Goal, Xs, Ys, Zs, Us) :-
    each(Xs, Ys, Zs, Us, Goal).

each([], [], [], [], _).
each([X|Xs], [Y|Ys], [Z|Zs], [U|Us], Goal) :-
    call(Goal, X, Y, Z, U),
    each(Xs, Ys, Zs, Us, Goal).

maplist(Goal, Xs, Ys, Zs, Us, Vs) :-
    each(Xs, Ys, Zs, Us, Vs, Goal).

each([], [], [], [], [], _).
each([X|Xs], [Y|Ys], [Z|Zs], [U|Us], [V|Vs], Goal) :-
    call(Goal, X, Y, Z, U, V),
    each(Xs, Ys, Zs, Us, Vs, Goal).

maplist(Goal, Xs, Ys, Zs, Us, Vs, Ws) :-
    each(Xs, Ys, Zs, Us, Vs, Ws, Goal).

each([], [], [], [], [], [], _).
each([X|Xs], [Y|Ys], [Z|Zs], [U|Us], [V|Vs], [W|Ws], Goal) :-
    call(Goal, X, Y, Z, U, V, W),
    each(Xs, Ys, Zs, Us, Vs, Ws, Goal).

%! foldl(:Goal, ?List, +Start, -End)
%  Takes a value from Start to End by `call(Goal, X, Before, After)` for each X of List, from the left.
%  ?- foldl(plus, [1,2,3], 0, Sum).
foldl(Goal, Xs, Start, End) :-
    fold(Xs, Goal, Start, End).

fold([], _, End, End).
fold([X|Xs], Goal, SoFar, End) :-
    call(Goal, X, SoFar, Next),
    fold(Xs, Goal, Next, End).

%! foldl(:Goal, ?List1, ?List2, +Start, -End)
%! foldl(:Goal, ?List1, ?List2, ?List3, +Start, -End)
%  As foldl/4, with an element from each list at every step.
%  ?- foldl([X,Y,S0,S]>>(S is S0+X*Y), [1,2], [3,4], 0, Product).
foldl(Goal, Xs, Ys, Start, End) :-
    fold(Xs, Ys, Goal, Start, End).

fold([], [], _, End, End).
fold([X|Xs], [Y|Ys], Goal, SoFar, End) :-
    call(Goal, X, Y, SoFar, Next),
    fold(Xs, Ys, Goal, Next, End).

foldl(Goal, Xs, Ys, Zs, Start, End) :-
    fold(Xs, Ys, Zs, Goal, Start, End).

fold([], [], [], _, End, End).
fold([X|Xs], [Y|Ys], [Z|Zs], Goal, SoFar, End) :-
    call(Goal, X, Y, Z, SoFar, Next),
    fold(Xs, Ys, Zs, Goal, Next, End).

%! scanl(:Goal, ?List, +Start, -Values)
%  As foldl/4, but Values lists every value on the way, Start included.
%  ?- scanl(plus, [1,2,3], 0, Sums).
scanl(Goal, Xs, Start, [Start|Values]) :-
    scan(Xs, Goal, Start, Values).

scan([], _, _, []).
scan([X|Xs], Goal, SoFar, [Next|Values]) :-
    call(Goal, X, SoFar, Next),
    scan(Xs, Goal, Next, Values).

%! include(:Test, +List, -Passed)
%  Passed has the elements X of List for which `call(Test, X)` succeeds.
%  ?- include(integer, [1,a,2], Passed).
include(Test, List, Passed) :-
    sift(List, Test, Passed, _).

%! exclude(:Test, +List, -Failed)
%  Failed has the elements X of List for which `call(Test, X)` fails.
%  ?- exclude(integer, [1,a,2], Failed).
exclude(Test, List, Failed) :-
    sift(List, Test, _, Failed).

%! partition(:Test, +List, -Passed, -Failed)
%  Does the work of include/3 and exclude/3 in one pass.
%  ?- partition(integer, [1,a,2], Passed, Failed).
partition(Test, List, Passed, Failed) :-
    sift(List, Test, Passed, Failed).

sift([], _, [], []).
sift([X|Xs], Test, Passed, Failed) :-
    (   call(Test, X)
    ->  Passed = [X|Rest],
        sift(Xs, Test, Rest, Failed)
    ;   Failed = [X|Rest],
        sift(Xs, Test, Passed, Rest)
    ).

%! partition(:Compare, +List, -Less, -Equal, -Greater)
%  Puts each X of List in one of three lists, as `call(Compare, X, Order)` gives `<`, `=` or `>`.
%  ?- partition([X,O]>>compare(O,X,2), [3,1,2], Less, Equal, Greater).
partition(Compare, List, Less, Equal, Greater) :-
    sift(List, Compare, Less, Equal, Greater).

sift([], _, [], [], []).
sift([X|Xs], Compare, Less, Equal, Greater) :-
    call(Compare, X, Order),
    (   Order = (<)
    ->  Less = [X|Rest],
        sift(Xs, Compare, Rest, Equal, Greater)
    ;   Order = (=)
    ->  Equal = [X|Rest],
        sift(Xs, Compare, Less, Rest, Greater)
    ;   must_be(oneof([<,=,>]), Order),
        Greater = [X|Rest],
        sift(Xs, Compare, Less, Equal, Rest)
    ).

%! convlist(:Goal, +List, -Results)
%  As maplist/3, but leaves out the elements for which Goal fails.
%  ?- convlist([X,Y]>>(integer(X), Y is X*X), [3,a,4], Squares).
convlist(Goal, List, Results) :-
    convert(List, Goal, Results).

convert([], _, []).
convert([X|Xs], Goal, Results) :-
    (   call(Goal, X, Y)
    ->  Results = [Y|Ys]
    ;   Results = Ys
    ),
    convert(Xs, Goal, Ys).
