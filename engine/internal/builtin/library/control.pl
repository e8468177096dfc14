% Doing something before and after a goal.

%! setup_call_cleanup(:Setup, :Goal, :Cleanup)
%  Calls Setup, then Goal for its first solution only, then Cleanup, whether Goal
%  succeeded, failed or raised an exception.
%  ?- setup_call_cleanup(write(open), X = 1, write(close)).
setup_call_cleanup(Setup, Goal, Cleanup) :-
    once(Setup),
    call_cleanup(Goal, Cleanup).

%! call_cleanup(:Goal, :Cleanup)
%  As setup_call_cleanup/3 with nothing to set up.
%  ?- call_cleanup(X = 1, write(done)).
call_cleanup(Goal, Cleanup) :-
    (   catch(Goal, Ball, true)
    ->  ignore(Cleanup),
        (   var(Ball)
        ->  true
        ;   throw(Ball)
        )
    ;   ignore(Cleanup),
        fail
    ).

%! call_residue_vars(:Goal, -Variables)
%  Calls Goal. Variables are those that it has constrained and left unbound, even out of reach of its arguments.
%  ?- call_residue_vars(freeze(_, fail), _Variables), length(_Variables, N).
call_residue_vars(Goal, Variables) :-
    watch_attachments(Count),
    call(Goal),
    constrained_since(Count, Variables).

%! time(:Goal)
%  Calls Goal. After each solution, and when it fails, writes on user_error the
%  inferences and the time since the call.
%  ?- time(true).
time(Goal) :-
    statistics(inferences, Inferences),
    statistics(cputime, Seconds),
    (   call(Goal)
    *-> report_time(Inferences, Seconds)
    ;   report_time(Inferences, Seconds),
        fail
    ).

report_time(Inferences0, Seconds0) :-
    statistics(inferences, Inferences1),
    statistics(cputime, Seconds1),
    Inferences is Inferences1 - Inferences0,
    Seconds is Seconds1 - Seconds0,
    format(user_error, "% ~D inferences in ~3f seconds~n", [Inferences, Seconds]).
