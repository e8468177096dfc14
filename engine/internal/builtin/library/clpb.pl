% The search that goes with sat/1.

%! labeling(+Variables)
%  Gives each variable the value 0 and then 1, from left to right, as the constraints allow.
%  ?- sat(X + Y), labeling([X,Y]).
labeling(Xs) :-
    must_be(list, Xs),
    labelable(Xs),
    label_bits(Xs).

labelable([]).
labelable([X|Xs]) :-
    (   ( var(X) ; X == 0 ; X == 1 )
    ->  labelable(Xs)
    ;   domain_error(clpb_variable, X)
    ).

label_bits([]).
label_bits([X|Xs]) :-
    (   var(X)
    ->  ( X = 0 ; X = 1 )
    ;   true
    ),
    label_bits(Xs).
