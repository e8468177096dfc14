% Side effects: assert, retract and write

:- dynamic(ticket/1).

ticket(1).

serve(Name) :-
    retract(ticket(N)),
    Next is N + 1,
    assertz(ticket(Next)),
    write(Name-N),
    nl.

% ?- serve(ada), serve(ben).
% Backtracking undoes neither:
% ?- serve(ada), fail ; ticket(N).
