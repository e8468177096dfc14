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
%  Writes a line on user_error, as format/2 would, if Topic is on.
%  ?- debug(search), debug(search, 'at ~w', [start]).
debug(Topic, Format, Arguments) :-
    (   debugging(Topic)
    ->  print_message(debug, format(Format, Arguments))
    ;   true
    ).

%! debug(+Topic)
%! nodebug(+Topic)
%  Turn the messages of debug/3 on, or off, for the topics that unify with Topic.
%  ?- debug(search), nodebug(search), debug(search, 'at ~w', [start]).
debug(Topic) :- set_topic(Topic, true).
nodebug(Topic) :- set_topic(Topic, false).

set_topic(Topic, On) :-
    retractall('$topic'(Topic, _)),
    asserta('$topic'(Topic, On)).

%! debugging(?Topic)
%! debugging(?Topic, ?On)
%  Topic is on; or it has been set, and On is true or false.
%  ?- debug(search), debugging(Topic).
debugging(Topic) :- debugging(Topic, true).
debugging(Topic, On) :- clause('$topic'(Topic, On), true).

%! spy(+Predicate)
%  In a directive or in the query, sets a breakpoint for the tracer, where `c` runs to it.
%  Predicate is a name, a Name/Arity or a list of them.
%  ?- spy(append/3).
spy(_).

%! nospy(+Predicate)
%  Clears such a breakpoint.
%  ?- nospy(append/3).
nospy(_).

%! leash(+Ports)
%  Does nothing.
%  ?- leash(-all).
leash(_).
