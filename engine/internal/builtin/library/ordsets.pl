% Sets as sorted lists without duplicates, as sort/2 makes them.

%! list_to_ord_set(+List, -Set)
%  Set has the elements of List in the standard order, each once.
%  ?- list_to_ord_set([c,a,b,a], Set).
list_to_ord_set(List, Set) :-
    sort(List, Set).

%! is_ordset(@Term)
%  Term is a complete list in strictly increasing standard order.
%  ?- is_ordset([a,b,c]).
is_ordset(Term) :-
    is_list(Term),
    sort(Term, Sorted),
    Term == Sorted.

%! ord_empty(?Set)
%  Set is the empty set.
%  ?- ord_empty(Set).
ord_empty([]).

%! ord_memberchk(@Element, +Set)
%  Element is identical to an element of Set.
%  ?- ord_memberchk(b, [a,b,c]).
ord_memberchk(X, [Y|Ys]) :-
    (   X @> Y
    ->  ord_memberchk(X, Ys)
    ;   X == Y
    ).

%! ord_add_element(+Set, @Element, -Larger)
%  Larger is Set with Element in it.
%  ?- ord_add_element([a,c], b, Set).
ord_add_element(Set, X, Larger) :-
    ord_union(Set, [X], Larger).

%! ord_del_element(+Set, @Element, -Smaller)
%  Smaller is Set without Element, which need not be in it.
%  ?- ord_del_element([a,b,c], b, Set).
ord_del_element(Set, X, Smaller) :-
    ord_subtract(Set, [X], Smaller).

%! ord_selectchk(@Element, +Set, -Rest)
%  Element is in Set, and Rest has the other elements.
%  ?- ord_selectchk(b, [a,b,c], Rest).
ord_selectchk(X, Set, Rest) :-
    ord_memberchk(X, Set),
    ord_subtract(Set, [X], Rest).

%! ord_union(+Set1, +Set2, -Union)
%  Union has the elements that are in either set.
%  ?- ord_union([a,c], [b,c,d], Union).
ord_union([], Ys, Ys).
ord_union([X|Xs], Set, Union) :-
    (   Set = []
    ->  Union = [X|Xs]
    ;   Set = [Y|Ys],
        (   X @< Y
        ->  Union = [X|Zs],
            ord_union(Xs, Set, Zs)
        ;   X == Y
        ->  Union = [X|Zs],
            ord_union(Xs, Ys, Zs)
        ;   Union = [Y|Zs],
            ord_union([X|Xs], Ys, Zs)
        )
    ).

%! ord_union(+Sets, -Union)
%  Union has the elements that are in any of Sets.
%  ?- ord_union([[a,c],[b],[c,d]], Union).
ord_union(Sets, Union) :-
    append(Sets, All),
    sort(All, Union).

%! ord_union(+Set1, +Set2, -Union, -New)
%  As ord_union/3, and New has the elements of Set2 that are not in Set1.
%  ?- ord_union([a,c], [b,c], Union, New).
ord_union(Set1, Set2, Union, New) :-
    ord_union(Set1, Set2, Union),
    ord_subtract(Set2, Set1, New).

%! ord_intersection(+Set1, +Set2, -Both)
%! ord_intersect(+Set1, +Set2, -Both)
%  Both has the elements that are in both sets.
%  ?- ord_intersection([a,b,c], [b,c,d], Both).
ord_intersection(Set1, Set2, Both) :-
    ord_intersection(Set2, Set1, Both, _).

ord_intersect(Set1, Set2, Both) :-
    ord_intersection(Set1, Set2, Both).

%! ord_intersection(+Sets, -Common)
%  Common has the elements that are in every one of Sets.
%  ?- ord_intersection([[a,b,c],[b,c],[a,c]], Common).
ord_intersection([], []).
ord_intersection([Set|Sets], Common) :-
    common_to(Sets, Set, Common).

common_to([], Common, Common).
common_to([Set|Sets], SoFar, Common) :-
    ord_intersection(SoFar, Set, Next),
    common_to(Sets, Next, Common).

%! ord_intersection(+Set1, +Set2, -Both, -Rest)
%  As ord_intersection/3, and Rest has the other elements of Set2.
%  ?- ord_intersection([a,b], [b,c], Both, Rest).
ord_intersection([], Ys, [], Ys).
ord_intersection([X|Xs], Set, Both, Rest) :-
    (   Set = []
    ->  Both = [],
        Rest = []
    ;   Set = [Y|Ys],
        (   X @< Y
        ->  ord_intersection(Xs, Set, Both, Rest)
        ;   X == Y
        ->  Both = [X|Zs],
            ord_intersection(Xs, Ys, Zs, Rest)
        ;   Rest = [Y|Zs],
            ord_intersection([X|Xs], Ys, Both, Zs)
        )
    ).

%! ord_subtract(+Set, +Unwanted, -Rest)
%  Rest has the elements of Set that are not in Unwanted.
%  ?- ord_subtract([a,b,c], [b,d], Rest).
ord_subtract(Set, Unwanted, Rest) :-
    ord_intersection(Unwanted, Set, _, Rest).

%! ord_symdiff(+Set1, +Set2, -Either)
%  Either has the elements that are in just one of the sets.
%  ?- ord_symdiff([a,b], [b,c], Either).
ord_symdiff(Set1, Set2, Either) :-
    ord_subtract(Set1, Set2, Only1),
    ord_subtract(Set2, Set1, Only2),
    ord_union(Only1, Only2, Either).

%! ord_subset(+Subset, +Set)
%  Each element of Subset is in Set.
%  ?- ord_subset([a,c], [a,b,c]).
ord_subset(Subset, Set) :-
    ord_subtract(Subset, Set, []).

%! ord_disjoint(+Set1, +Set2)
%  The sets have no element in common.
%  ?- ord_disjoint([a,c], [b,d]).
ord_disjoint(Set1, Set2) :-
    ord_intersection(Set1, Set2, []).

%! ord_intersect(+Set1, +Set2)
%  The sets have an element in common.
%  ?- ord_intersect([a,b], [b,c]).
ord_intersect(Set1, Set2) :-
    \+ ord_disjoint(Set1, Set2).

%! ord_seteq(+Set1, +Set2)
%  The sets have the same elements.
%  ?- ord_seteq([a,b], [a,b]).
ord_seteq(Set1, Set2) :-
    Set1 == Set2.
