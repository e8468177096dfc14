% Relations on lists. The first few are as in the textbooks, to be stepped into.

%! member(?Element, ?List)
%  Element is in List.
%  ?- member(X, [a,b,c]).
member(X, [X|_]).
member(X, [_|Xs]) :-
    member(X, Xs).

%! memberchk(?Element, ?List)
%  As member/2, but gives only the first solution.
%  ?- memberchk(b-N, [a-1,b-2,b-3]).
memberchk(X, All) :-
    skip_unlike(X, All, List),
    (   List = [Y|Ys]
    ->  (   X = Y
        ->  true
        ;   memberchk(X, Ys)
        )
    ;   List \== [],
        type_error(list, List)
    ).

%! append(?Front, ?Back, ?List)
%  List is Front followed by Back. It joins lists, and splits them too.
%  ?- append(Front, Back, [a,b]).
append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :-
    append(Xs, Ys, Zs).

%! append(+Lists, ?List)
%  List is all the Lists, one after another.
%  ?- append([[a,b],[],[c]], List).
append(Lists, List) :-
    must_be(list, Lists),
    append_all(Lists, List).

append_all([], []).
append_all([Xs|Lists], List) :-
    append(Xs, Rest, List),
    append_all(Lists, Rest).

%! prefix(?Front, ?List)
%  List begins with Front.
%  ?- prefix(Front, [a,b]).
prefix(Front, List) :-
    append(Front, _, List).

%! select(?Element, ?List, ?Rest)
%  Rest is List without one occurrence of Element.
%  ?- select(X, [a,b,c], Rest).
select(X, [X|Xs], Xs).
select(X, [Y|Xs], [Y|Ys]) :-
    select(X, Xs, Ys).

%! select(?Old, ?OldList, ?New, ?NewList)
%  NewList is OldList with New in the place of one occurrence of Old.
%  ?- select(a, [a,b,a], z, List).
select(X, [X|Xs], Y, [Y|Xs]).
select(X, [Z|Xs], Y, [Z|Ys]) :-
    select(X, Xs, Y, Ys).

%! selectchk(?Element, ?List, ?Rest)
%  As select/3, but gives only the first solution.
%  ?- selectchk(a, [a,b,a], Rest).
selectchk(X, List, Rest) :-
    select(X, List, Others),
    !,
    Rest = Others.

%! selectchk(?Old, ?OldList, ?New, ?NewList)
%  As select/4, but gives only the first solution.
%  ?- selectchk(a, [a,b,a], z, List).
selectchk(X, Xs, Y, Ys) :-
    select(X, Xs, Y, Ys),
    !.

%! subseq(+List, ?Taken, ?Left)
%  Each element of List is in Taken or in Left, and both keep the order of List.
%  ?- subseq([a,b], Taken, Left).
subseq([], [], []).
subseq([X|Xs], [X|Taken], Left) :-
    subseq(Xs, Taken, Left).
subseq([X|Xs], Taken, [X|Left]) :-
    subseq(Xs, Taken, Left).

%! same_length(?List1, ?List2)
%  The lists have the same number of elements.
%  ?- same_length([a,b], [1,2]).
same_length([], []).
same_length([_|Xs], [_|Ys]) :-
    same_length(Xs, Ys).

%! permutation(?List, ?Permuted)
%  Permuted has the elements of List in some order. The search ends if the
%  length of either is known.
%  ?- permutation([1,2,3], P).
permutation(Xs, Ys) :-
    same_length(Xs, Ys),
    permute(Xs, Ys).

permute([], []).
permute([X|Xs], [Y|Ys]) :-
    select(Y, [X|Xs], Rest),
    permute(Rest, Ys).

%! reverse(?List, ?Reversed)
%  Reversed has the elements of List, last first.
%  ?- reverse([a,b,c], R).
reverse(Xs, Ys) :-
    same_length(Xs, Ys),
    reverse_onto(Xs, [], Ys).

reverse_onto([], Ys, Ys).
reverse_onto([X|Xs], Seen, Ys) :-
    reverse_onto(Xs, [X|Seen], Ys).

%! last(?List, ?Last)
%  Last is the last element of List.
%  ?- last([a,b,c], X).
last([X|Xs], Last) :-
    last_after(Xs, X, Last).

last_after([], X, X).
last_after([X|Xs], _, Last) :-
    last_after(Xs, X, Last).

%! nextto(?X, ?Y, ?List)
%  Y comes just after X in List.
%  ?- nextto(X, Y, [a,b,c]).
nextto(X, Y, [X,Y|_]).
nextto(X, Y, [_|Zs]) :-
    nextto(X, Y, Zs).

%! nth0(?Index, ?List, ?Element)
%  Element is at Index in List, counting from 0.
%  ?- nth0(1, [a,b,c], X).
nth0(Index, List, X) :-
    nth(0, Index, List, X).

%! nth1(?Index, ?List, ?Element)
%  Element is at Index in List, counting from 1.
%  ?- nth1(I, [a,b,a], a).
nth1(Index, List, X) :-
    nth(1, Index, List, X).

nth(First, Index, List, X) :-
    (   var(Index)
    ->  List = [Y|Ys],
        numbered(Ys, Y, First, Index, X)
    ;   offset(First, Index, Skip),
        element_after(Skip, List, X)
    ).

offset(First, Index, Skip) :-
    (   integer(Index)
    ->  Index >= First,
        Skip is Index - First
    ;   type_error(integer, Index)
    ).

numbered(_, X, Index, Index, X).
numbered([Y|Ys], _, Here, Index, X) :-
    Next is Here + 1,
    numbered(Ys, Y, Next, Index, X).

element_after(Skip, [Y|Ys], X) :-
    (   Skip =:= 0
    ->  X = Y
    ;   Fewer is Skip - 1,
        element_after(Fewer, Ys, X)
    ).

%! nth0(?Index, ?List, ?Element, ?Rest)
%  As nth0/3, and Rest is List without that element. It removes, and inserts too.
%  ?- nth0(1, List, x, [a,b]).
nth0(Index, List, X, Rest) :-
    nth(0, Index, List, X, Rest).

%! nth1(?Index, ?List, ?Element, ?Rest)
%  As nth1/3, and Rest is List without that element. It removes, and inserts too.
%  ?- nth1(2, [a,b,c], X, Rest).
nth1(Index, List, X, Rest) :-
    nth(1, Index, List, X, Rest).

nth(First, Index, List, X, Rest) :-
    (   var(Index)
    ->  select_numbered(List, First, Index, X, Rest)
    ;   offset(First, Index, Skip),
        select_after(Skip, List, X, Rest)
    ).

select_numbered([X|Xs], Index, Index, X, Xs).
select_numbered([Y|Xs], Here, Index, X, [Y|Ys]) :-
    Next is Here + 1,
    select_numbered(Xs, Next, Index, X, Ys).

select_after(Skip, [Y|Ys], X, Rest) :-
    (   Skip =:= 0
    ->  X = Y,
        Rest = Ys
    ;   Fewer is Skip - 1,
        Rest = [Y|Zs],
        select_after(Fewer, Ys, X, Zs)
    ).

%! proper_length(@List, -Length)
%  As length/2, but fails unless List is a complete list.
%  ?- proper_length([a,b], N).
proper_length(List, Length) :-
    is_list(List),
    length(List, Length).

%! delete(+List, @Element, -Rest)
%  Rest is List without all the elements that unify with Element.
%  ?- delete([a,b,a,c], a, Rest).
delete([], _, []).
delete([X|Xs], Unwanted, Rest) :-
    (   X \= Unwanted
    ->  Rest = [X|Ys]
    ;   Rest = Ys
    ),
    delete(Xs, Unwanted, Ys).

%! flatten(+Nested, -Flat)
%  Flat lists all that is in Nested, at any depth, and is not itself a list.
%  ?- flatten([a,[b,[c],[]],d], Flat).
flatten(Nested, Flat) :-
    leaves(Nested, Leaves, []),
    Flat = Leaves.

leaves(Term, Leaves, Rest) :-
    (   Term == []
    ->  Leaves = Rest
    ;   nonvar(Term),
        Term = [X|Xs]
    ->  leaves(X, Leaves, Middle),
        leaves(Xs, Middle, Rest)
    ;   Leaves = [Term|Rest]
    ).

%! clumped(+List, -Counts)
%  Counts has a pair Element-Count for each run of identical elements in List.
%  ?- clumped([a,a,b,a], Counts).
clumped([], []).
clumped([X|Xs], [X-Count|Counts]) :-
    run_length(Xs, X, 1, Count, Rest),
    clumped(Rest, Counts).

run_length(List, X, Seen, Count, Rest) :-
    (   List = [Y|Ys],
        X == Y
    ->  More is Seen + 1,
        run_length(Ys, X, More, Count, Rest)
    ;   Count = Seen,
        Rest = List
    ).

%! numlist(+Low, +High, -List)
%  List holds the integers from Low to High. It fails if High is less than Low.
%  ?- numlist(1, 5, List).
numlist(Low, High, List) :-
    must_be(integer, Low),
    must_be(integer, High),
    Low =< High,
    Count is High - Low + 1,
    integers_from(Low, Count, List).

%! sum_list(+Numbers, -Sum)
%! sumlist(+Numbers, -Sum)
%  Sum is the sum of Numbers.
%  ?- sum_list([1,2,3.5], Sum).
sum_list(Xs, Sum) :-
    sum_from(Xs, 0, Sum).

sumlist(Xs, Sum) :-
    sum_from(Xs, 0, Sum).

sum_from([], Sum, Sum).
sum_from([X|Xs], SoFar, Sum) :-
    Next is SoFar + X,
    sum_from(Xs, Next, Sum).

%! max_list(+Numbers, -Max)
%  Max is the greatest of Numbers. It fails on the empty list.
%  ?- max_list([3,9,2], Max).
max_list([X|Xs], Max) :-
    max_from(Xs, X, Max).

max_from([], Max, Max).
max_from([X|Xs], SoFar, Max) :-
    Next is max(SoFar, X),
    max_from(Xs, Next, Max).

%! min_list(+Numbers, -Min)
%  Min is the least of Numbers. It fails on the empty list.
%  ?- min_list([3,9,2], Min).
min_list([X|Xs], Min) :-
    min_from(Xs, X, Min).

min_from([], Min, Min).
min_from([X|Xs], SoFar, Min) :-
    Next is min(SoFar, X),
    min_from(Xs, Next, Min).

%! max_member(-Max, +List)
%  Max is the element of List that is last in the standard order of terms.
%  ?- max_member(Max, [2-b,3-a,1-c]).
max_member(Max, List) :-
    max_member(@=<, Max, List).

%! min_member(-Min, +List)
%  Min is the element of List that is first in the standard order of terms.
%  ?- min_member(Min, [2-b,3-a,1-c]).
min_member(Min, List) :-
    min_member(@=<, Min, List).

%! max_member(:AtMost, -Max, +List)
%  Max is the greatest element of List, where `call(AtMost, X, Y)` says that X is at most Y.
%  ?- max_member(=<, Max, [2*3,5]).
max_member(AtMost, Max, [X|Xs]) :-
    greatest(Xs, AtMost, X, Max).

greatest([], _, Max, Max).
greatest([X|Xs], AtMost, SoFar, Max) :-
    (   call(AtMost, X, SoFar)
    ->  greatest(Xs, AtMost, SoFar, Max)
    ;   greatest(Xs, AtMost, X, Max)
    ).

%! min_member(:AtMost, -Min, +List)
%  Min is the least element of List, where `call(AtMost, X, Y)` says that X is at most Y.
%  ?- min_member(=<, Min, [2*2,5]).
min_member(AtMost, Min, [X|Xs]) :-
    least(Xs, AtMost, X, Min).

least([], _, Min, Min).
least([X|Xs], AtMost, SoFar, Min) :-
    (   call(AtMost, SoFar, X)
    ->  least(Xs, AtMost, SoFar, Min)
    ;   least(Xs, AtMost, X, Min)
    ).

%! is_set(@List)
%  List is a complete list in which no two elements are identical.
%  ?- is_set([a,b,a]).
is_set(List) :-
    is_list(List),
    sort(List, Sorted),
    same_length(List, Sorted).

%! list_to_set(+List, -Set)
%  Set is List with only the first of any identical elements.
%  ?- list_to_set([b,a,b,c,a], Set).
list_to_set(List, Set) :-
    must_be(list, List),
    with_places(List, 1, Placed),
    sort(1, @<, Placed, Firsts),
    sort(2, @<, Firsts, InOrder),
    pairs_keys(InOrder, Set).

with_places([], _, []).
with_places([X|Xs], Place, [X-Place|Pairs]) :-
    Next is Place + 1,
    with_places(Xs, Next, Pairs).

%! subset(+Subset, +Set)
%  Each element of Subset is in Set, by memberchk/2. It tests, and does not generate subsets.
%  ?- subset([c,a], [a,b,c]).
subset([], _) :-
    !.
subset([X|Xs], Set) :-
    memberchk(X, Set),
    subset(Xs, Set).

%! intersection(+Set1, +Set2, -Both)
%  Both has the elements of Set1 that are in Set2.
%  ?- intersection([a,b,c], [c,a,d], Both).
intersection([], _, Both) :-
    !,
    Both = [].
intersection([X|Xs], Set, Both) :-
    (   memberchk(X, Set)
    ->  Both = [X|Rest]
    ;   Both = Rest
    ),
    intersection(Xs, Set, Rest).

%! union(+Set1, +Set2, -Union)
%  Union has the elements of Set1 that are not in Set2, and then Set2.
%  ?- union([a,b,c], [c,a,d], Union).
union(Set1, Set2, Union) :-
    subtract(Set1, Set2, Extra),
    append(Extra, Set2, Union).

%! subtract(+Set, +Unwanted, -Rest)
%  Rest has the elements of Set that are not in Unwanted.
%  ?- subtract([a,b,c], [c,a,d], Rest).
subtract([], _, Rest) :-
    !,
    Rest = [].
subtract([X|Xs], Unwanted, Rest) :-
    (   memberchk(X, Unwanted)
    ->  Rest = Ys
    ;   Rest = [X|Ys]
    ),
    subtract(Xs, Unwanted, Ys).
