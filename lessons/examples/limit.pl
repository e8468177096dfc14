% Past omega: a failure that no finite stage sees
% From Delahaye (1988), proposition 3.

p(s(X)) :- p(X).
q(a) :- p(_).

% lucarne fixpoint limit.pl --operator delta
% lucarne fixpoint limit.pl --down
% ?- q(a).
