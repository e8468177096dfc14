% Taking some of the solutions of a goal.

%! call_nth(:Goal, ?N)
%  This is the Nth solution of Goal, counting from 1.
%  ?- call_nth(member(X, [a,b,c]), 2).
call_nth(Goal, N) :-
    (   var(N)
    ->  numbered_call(Goal, N)
    ;   must_be(nonneg, N),
        N > 0,
        numbered_call(Goal, N),
        !
    ).

% The count must survive backtracking, so each call takes a key of flag/3 for
% itself, far from any that a program would choose.
numbered_call(Goal, N) :-
    flag('$numbered_calls', Calls, Calls + 1),
    Key is min_integer + Calls,
    flag(Key, _, 0),
    call(Goal),
    flag(Key, Before, Before + 1),
    N is Before + 1.

%! limit(+Count, :Goal)
%  Gives the first Count solutions of Goal. Count may be infinite.
%  ?- limit(2, between(1, inf, X)).
limit(Count, Goal) :-
    (   Count == infinite
    ->  call(Goal)
    ;   Count > 0,
        numbered_call(Goal, N),
        (   N >= Count
        ->  !
        ;   true
        )
    ).

%! offset(+Count, :Goal)
%  Gives the solutions of Goal that come after the first Count.
%  ?- offset(2, member(X, [a,b,c])).
offset(Count, Goal) :-
    must_be(nonneg, Count),
    numbered_call(Goal, N),
    N > Count.

%! findnsols(+Count, ?Template, :Goal, -List)
%  As findall/3 for the first Count solutions, and for the next Count on
%  backtracking. Goal is run from its start for each list.
%  ?- findnsols(2, X, member(X, [a,b,c]), L).
findnsols(Count, Template, Goal, List) :-
    must_be(nonneg, Count),
    solution_page(0, Count, Template, Goal, First),
    solution_pages(First, Count, Count, Template, Goal, List).

solution_pages(Page, _, _, _, _, Page).
solution_pages(Page, Count, Seen, Template, Goal, List) :-
    Count > 0,
    length(Page, Count),
    solution_page(Seen, Count, Template, Goal, Next),
    Seen1 is Seen + Count,
    solution_pages(Next, Count, Seen1, Template, Goal, List).

solution_page(_, 0, _, _, []) :-
    !.
solution_page(Seen, Count, Template, Goal, Page) :-
    findall(Template,
            ( call_nth(Goal, N), N > Seen, ( N - Seen >= Count -> ! ; true ) ),
            Page).

%! distinct(:Goal)
%! distinct(?Witness, :Goal)
%  Gives the solutions of Goal, but for those in which Witness, or else Goal, is a variant of an earlier one.
%  ?- distinct(X, member(X, [a,b,a])).
distinct(Goal) :-
    distinct(Goal, Goal).

distinct(Witness, Goal) :-
    new_variant_set(Seen),
    call(Goal),
    add_new_variant(Seen, Witness).

%! order_by(+Orders, :Goal)
%  Gives the solutions of Goal, sorted by each asc(Term) or desc(Term) of Orders, the first one first.
%  ?- order_by([desc(N)], member(N-Who, [1-ann,3-bob,2-eve])).
order_by(Orders, Goal) :-
    must_be(list, Orders),
    term_variables(Goal, Variables),
    Row =.. [row, Variables|Orders],
    findall(Row, Goal, Rows),
    sort_by_orders(Orders, 2, Rows, Sorted),
    member(Row, Sorted).

% Sorting keeps ties in their order, so the key that matters most is sorted last.
sort_by_orders([], _, Rows, Rows).
sort_by_orders([Order|Orders], Place, Rows0, Rows) :-
    must_be(nonvar, Order),
    (   Order = asc(_)
    ->  Comparison = (@=<)
    ;   Order = desc(_)
    ->  Comparison = (@>=)
    ;   domain_error(order_specifier, Order)
    ),
    Next is Place + 1,
    sort_by_orders(Orders, Next, Rows0, Rows1),
    sort(Place, Comparison, Rows1, Rows).
