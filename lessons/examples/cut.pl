% Cut: commit to the first choice

dish(soup).
dish(curry).
dish(salad).

spicy(curry).

order(D) :-
    dish(D),
    spicy(D),
    !.
order(bread).

% ?- order(D).
% The cut is red: this succeeds too.
% ?- order(bread).
