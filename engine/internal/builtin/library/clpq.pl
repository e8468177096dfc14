% What library(clpq) adds to its constraints.

%! bb_inf(+Integers, +Expression, -Least)
%! bb_inf(+Integers, +Expression, -Least, -Values)
%  Least is the inf/2 of Expression when the variables in Integers take whole values,
%  and Values are such values. It searches by branch and bound, and binds nothing else.
%  ?- {2*X >= 1}, bb_inf([X], X, Least), X = 5.
bb_inf(Integers, Expression, Least) :-
    bb_inf(Integers, Expression, Least, _).

bb_inf(Integers, Expression, Least, Values) :-
    functor(Best, best, 1),
    (   improve(Integers, Expression, Best)
    ;   arg(1, Best, Found),
        nonvar(Found),
        Found = Least-Values
    ).

% improve(+Integers, +Expression, +Best) keeps in Best each better point, and fails.
improve(Integers, Expression, Best) :-
    inf(Expression, Bound),
    arg(1, Best, Found),
    ( var(Found) -> true ; Found = Least-_, Bound < Least ),
    functor(Point, point, 1),
    \+ \+ ( ( {Expression = Bound} -> true ; true ),
            vertex(Integers, Reached),
            nb_setarg(1, Point, Reached) ),
    arg(1, Point, Values),
    (   fractional(Integers, Values, X, Whole)
    ->  ( {X = Whole} ; {X =< Whole - 1} ; {X >= Whole + 1} ),
        ( number(X) -> integer(X) ; true ),
        improve(Integers, Expression, Best)
    ;   nb_setarg(1, Best, Bound-Values),
        fail
    ).

% vertex(+Variables, -Values) fixes each at a bound, up to one that is near(Bound) but not whole there.
vertex([], []).
vertex([X|Xs], [Value|Values]) :-
    ( inf(X, Bound) -> true ; sup(X, Bound) -> true ; Bound = 0 ),
    (   integer(Bound),
        {X = Bound}
    ->  Value = Bound,
        vertex(Xs, Values)
    ;   Value = near(Bound),
        Values = []
    ).

fractional([Y|Ys], [Value|Values], X, Whole) :-
    (   Value = near(Bound)
    ->  X = Y,
        Whole is floor(Bound)
    ;   fractional(Ys, Values, X, Whole)
    ).

%! dump(+Variables, ?Names, -Constraints)
%  Constraints lists what is known of Variables, with Names in their place.
%  ?- {X >= 1}, dump([X], [x], Constraints), X = 1.
dump(Variables, Names, Constraints) :-
    copy_term(Variables, Names, Goals),
    unbraced(Goals, Constraints).

unbraced([], []).
unbraced([Goal|Goals], Constraints) :-
    (   Goal = {(First, Second)}
    ->  unbraced([{First}, {Second}|Goals], Constraints)
    ;   Goal = {Constraint}
    ->  Constraints = [Constraint|Others],
        unbraced(Goals, Others)
    ;   unbraced(Goals, Constraints)
    ).
