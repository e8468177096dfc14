:- dynamic count/1, [insect/1, empty/0], noun//0.
:- discontiguous fixed/1.

count(0).
insect(ant).
insect(bee).
fixed(1).
double(X, Y) :- Y is 2*X.
fixed(2).

tick :- retract(count(N)), M is N + 1, assertz(count(M)).
ticks(0) :- !.
ticks(N) :- tick, M is N - 1, ticks(M).

prove(true) :- !.
prove((A, B)) :- !, prove(A), prove(B).
prove(G) :- predicate_property(G, built_in), !, call(G).
prove(G) :- clause(G, Body), prove(Body).

% ?- assertz(p(1)), asserta(p(0)), assert(user:p(2)), findall(X, p(X), L), X = x.
%@ X = x, L = [0,1,2]
% ?- assertz((next(_X, _Y) :- _Y is _X + 1)), next(1, N).
%@ N = 2
% ?- empty ; noun(_, _).
%@ false
% ?- ticks(2000), count(N).
%@ N = 2000

% Each query starts from the program as it was loaded.
% ?- count(N).
%@ N = 0

% The logical update view.
% ?- insect(X), assertz(insect(fly)).
%@ X = ant
%@ X = bee
% ?- insect(X), retractall(insect(_)).
%@ X = ant
%@ X = bee
% ?- retract(insect(_X)), write(_X), retract(insect(bee)), fail.
%@ false
%@ output "antbee"
% ?- retract(insect(X)), assertz(insect(X)).
%@ X = ant
%@ X = bee

% ?- assertz((p(1) :- q)), assertz(p(2)), retract(p(X)).
%@ X = 2
% ?- assertz((p(1) :- q)), retract((p(X) :- B)).
%@ X = 1, B = q
% ?- forall(between(1, 50, _N), assertz(p(k, _N))), retract(p(_, 30)), retractall(p(k, 31)), aggregate_all(count, p(_, _), C).
%@ C = 48
% ?- assertz(p(a, b)), assertz(p(c, c)), retractall(p(_X, _X)), p(A, B).
%@ A = a, B = b
% ?- retractall(new(_)), new(_).
%@ false
% ?- assertz(last(a, b)), last(X, Y).
%@ X = a, Y = b
% ?- abolish(fixed/1), catch(fixed(_), error(E, _), true).
%@ E = existence_error(procedure,fixed/1)

% ?- catch(assertz(fixed(3)), error(E, _), true).
%@ E = permission_error(modify,static_procedure,fixed/1)
% ?- catch(retract(fixed(_)), error(E, _), true).
%@ E = permission_error(modify,static_procedure,fixed/1)
% ?- catch(asserta(atom(_)), error(E, _), true).
%@ E = permission_error(modify,static_procedure,atom/1)
% ?- catch(assertz((p :- 1)), error(E, _), true), \+ current_predicate(p/0).
%@ E = type_error(callable,1)
% ?- catch(assertz((_ :- true)), error(E, _), true).
%@ E = instantiation_error
% ?- _X = f(_X), catch(assertz(p(_X)), error(E, _), true).
%@ E = representation_error(acyclic_term)
% ?- catch(dynamic(p), error(E, _), true).
%@ E = type_error(predicate_indicator,p)

% ?- clause(fixed(X), B).
%@ X = 1, B = true
%@ X = 2, B = true
% ?- catch(clause(atom(_), _), error(E, _), true).
%@ E = permission_error(access,private_procedure,atom/1)
% ?- prove((member(X, [1,2]), double(X, Y))).
%@ X = 1, Y = 2
%@ X = 2, Y = 4
% ?- current_predicate(double/N), current_predicate(Name, fixed(_)), \+ current_predicate(atom/_).
%@ N = 2, Name = fixed
% ?- predicate_property(insect(_), dynamic), predicate_property(insect(_), number_of_clauses(N)).
%@ N = 2
