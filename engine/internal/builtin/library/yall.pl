% Lambda expressions: goals with parameters, for maplist/3 and its kin.

%! >>(+Parameters, :Body)
%! >>(+Parameters, :Body, ?A1)
%! >>(+Parameters, :Body, ?A1, ?A2)
%! >>(+Parameters, :Body, ?A1, ?A2, ?A3)
%! >>(+Parameters, :Body, ?A1, ?A2, ?A3, ?A4)
%! >>(+Parameters, :Body, ?A1, ?A2, ?A3, ?A4, ?A5)
%! >>(+Parameters, :Body, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6)
%! >>(+Parameters, :Body, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6, ?A7)
%  Calls a copy of Body with the list of Parameters bound to the arguments; any
%  further arguments are added to Body. In `Free/Parameters>>Body` the variables
%  of Free, written `{X,Y}`, are shared with the clause instead of being copied.
%  ?- maplist([X,Y]>>(Y is 2*X), [1,2,3], Doubles).
'>>'(Parameters, Body) :-
    call_lambda(Parameters, Body, []).
'>>'(Parameters, Body, A1) :-
    call_lambda(Parameters, Body, [A1]).
'>>'(Parameters, Body, A1, A2) :-
    call_lambda(Parameters, Body, [A1,A2]).
'>>'(Parameters, Body, A1, A2, A3) :-
    call_lambda(Parameters, Body, [A1,A2,A3]).
'>>'(Parameters, Body, A1, A2, A3, A4) :-
    call_lambda(Parameters, Body, [A1,A2,A3,A4]).
'>>'(Parameters, Body, A1, A2, A3, A4, A5) :-
    call_lambda(Parameters, Body, [A1,A2,A3,A4,A5]).
'>>'(Parameters, Body, A1, A2, A3, A4, A5, A6) :-
    call_lambda(Parameters, Body, [A1,A2,A3,A4,A5,A6]).
'>>'(Parameters, Body, A1, A2, A3, A4, A5, A6, A7) :-
    call_lambda(Parameters, Body, [A1,A2,A3,A4,A5,A6,A7]).

%! /(+Free, :Body)
%! /(+Free, :Body, ?A1)
%! /(+Free, :Body, ?A1, ?A2)
%! /(+Free, :Body, ?A1, ?A2, ?A3)
%! /(+Free, :Body, ?A1, ?A2, ?A3, ?A4)
%! /(+Free, :Body, ?A1, ?A2, ?A3, ?A4, ?A5)
%! /(+Free, :Body, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6)
%! /(+Free, :Body, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6, ?A7)
%  Short for `Free/[]>>Body`.
%  ?- maplist({N}/plus(N), [1,2], [11,Y]).
'/'(Free, Body) :-
    call_lambda(Free/[], Body, []).
'/'(Free, Body, A1) :-
    call_lambda(Free/[], Body, [A1]).
'/'(Free, Body, A1, A2) :-
    call_lambda(Free/[], Body, [A1,A2]).
'/'(Free, Body, A1, A2, A3) :-
    call_lambda(Free/[], Body, [A1,A2,A3]).
'/'(Free, Body, A1, A2, A3, A4) :-
    call_lambda(Free/[], Body, [A1,A2,A3,A4]).
'/'(Free, Body, A1, A2, A3, A4, A5) :-
    call_lambda(Free/[], Body, [A1,A2,A3,A4,A5]).
'/'(Free, Body, A1, A2, A3, A4, A5, A6) :-
    call_lambda(Free/[], Body, [A1,A2,A3,A4,A5,A6]).
'/'(Free, Body, A1, A2, A3, A4, A5, A6, A7) :-
    call_lambda(Free/[], Body, [A1,A2,A3,A4,A5,A6,A7]).

call_lambda(Head, Body, Arguments) :-
    (   nonvar(Head),
        Head = Free/Parameters
    ->  must_be_free(Free)
    ;   Free = {},
        Parameters = Head
    ),
    must_be(list, Parameters),
    copy_term_nat(Free-Parameters-Body, Free-Fresh-Copy),
    (   same_length(Fresh, Passed),
        append(Passed, Extra, Arguments)
    ->  Fresh = Passed,
        Goal =.. [call,Copy|Extra],
        call(Goal)
    ;   domain_error(lambda_parameters, Head>>Body)
    ).

must_be_free(Free) :-
    (   var(Free)
    ->  instantiation_error(Free)
    ;   ( Free = {} ; Free = {_} )
    ->  true
    ;   type_error(lambda_free, Free)
    ).
