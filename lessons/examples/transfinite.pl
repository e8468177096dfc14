% True at omega+2, and never found by Prolog
% From Delahaye (1988), section 8, example 2.

e :- a.
e :- b(a).
a :- b(X), c(X).
b(a).
b(f(X)) :- b(X).
c(f(X)) :- c(X).

% lucarne fixpoint transfinite.pl --operator theta
% ?- e.
