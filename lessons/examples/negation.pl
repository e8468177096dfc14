% Negation: true if the proof fails

room(attic).
room(cellar).

booked(attic).

free(R) :-
    room(R),
    \+ booked(R).

% Wrong: R is unbound under \+.
hasty(R) :-
    \+ booked(R),
    room(R).

% ?- free(R).
% ?- hasty(R).
