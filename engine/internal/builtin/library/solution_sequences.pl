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
