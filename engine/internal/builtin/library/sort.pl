% Sorting by an order of the program's own.

%! predsort(:Compare, +List, -Sorted)
%  Sorts List by `call(Compare, Order, X, Y)`, which gives `<`, `=` or `>` as
%  compare/3 does. Of two elements that are `=`, the later is dropped.
%  ?- predsort([O,X,Y]>>compare(O,Y,X), [1,3,2,3], Sorted).
predsort(Compare, List, Sorted) :-
    length(List, Length),
    merge_sort(Length, Compare, List, [], Result),
    !,
    Sorted = Result.

% merge_sort(+N, :Compare, +List, -Rest, -Sorted) sorts the first N elements of List.
merge_sort(N, Compare, List, Rest, Sorted) :-
    (   N < 2
    ->  length(Sorted, N),
        append(Sorted, Rest, List)
    ;   Half is N // 2,
        Others is N - Half,
        merge_sort(Half, Compare, List, Middle, Xs),
        merge_sort(Others, Compare, Middle, Rest, Ys),
        merge_by(Xs, Ys, Compare, Sorted)
    ).

merge_by([], Ys, _, Ys).
merge_by([X|Xs], List, Compare, Merged) :-
    (   List = [Y|Ys]
    ->  call(Compare, Order, X, Y),
        merge_step(Order, X, Xs, Y, Ys, Compare, Merged)
    ;   Merged = [X|Xs]
    ).

merge_step(<, X, Xs, Y, Ys, Compare, [X|Zs]) :-
    merge_by(Xs, [Y|Ys], Compare, Zs).
merge_step(=, X, Xs, _, Ys, Compare, Zs) :-
    merge_by([X|Xs], Ys, Compare, Zs).
merge_step(>, X, Xs, Y, Ys, Compare, [Y|Zs]) :-
    merge_by([X|Xs], Ys, Compare, Zs).
