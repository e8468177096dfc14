% Succeeds as often as it is asked.
again.
again :- again.
