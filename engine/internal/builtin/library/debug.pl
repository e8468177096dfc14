% What a program says to a debugger. Lucarne's tracer is opened from outside, so
% most of these do nothing, and a file that has them runs as it is.

%! assertion(:Goal)
%  Raises `assertion_failed(Goal)` unless Goal has a solution. It binds nothing.
%  ?- assertion(1 < 2).
assertion(Goal) :-
    (   \+ Goal
    ->  throw(error(assertion_failed(Goal), _))
    ;   true
    ).

%! trace
%  Does nothing. To trace a query, open it with `lucarne FILE -q QUERY`.
%  ?- trace.
trace.

%! notrace
%  Does nothing.
%  ?- notrace.
notrace.

%! debug
%  Does nothing.
%  ?- debug.
debug.

%! nodebug
%  Does nothing.
%  ?- nodebug.
nodebug.

%! debug(+Topic, +Format, +Arguments)
%  Does nothing, as no topic is ever on.
%  ?- debug(search, 'at ~w', [start]).
debug(_, _, _).

%! spy(+Predicate)
%  Does nothing. In the tracer, `B` sets a breakpoint on a predicate.
%  ?- spy(append/3).
spy(_).

%! nospy(+Predicate)
%  Does nothing.
%  ?- nospy(append/3).
nospy(_).

%! leash(+Ports)
%  Does nothing.
%  ?- leash(-all).
leash(_).
