% Fairness: two interpreters that disagree

linked(A, B) :- linked(B, A).
linked(quay, isle).
linked(cape, quay).

staffed(quay).

trip(A, B) :-
    linked(A, B),
    staffed(B).

% Press v on each query. The standard
% interpreter loops on both; the fair
% one answers, then fails.
% ?- linked(quay, Where).
% ?- trip(quay, isle).
