% Flags, globals, counters and the seed last from a directive to the queries.
:- set_prolog_flag(double_quotes, codes).
:- set_prolog_flag(unknown, fail).
:- set_prolog_flag(occurs_check, true).
:- nb_setval(pair, _-1), flag(calls, _, 10), gensym(node, _).
:- set_random(seed(7)).

% ?- X = "a", \+ undefined, \+ _Y = f(_Y), current_prolog_flag(unknown, U).
%@ X = [97], U = fail
% ?- set_prolog_flag(unknown, error), catch(undefined, error(E, _), true).
%@ E = existence_error(procedure,undefined/0)
% ?- catch(set_prolog_flag(bounded, true), error(E, _), true).
%@ E = permission_error(modify,flag,bounded)
% ?- catch(set_prolog_flag(unknown, maybe), error(E, _), true).
%@ E = domain_error(unknown,maybe)

% ?- nb_getval(pair, a-N), flag(calls, C, C), gensym(node, G).
%@ N = 1, C = 10, G = node2
% ?- nb_getval(pair, b-N).
%@ N = 1
% ?- nb_setval(v, 1), (nb_setval(v, 2), fail ; nb_getval(v, X)).
%@ X = 2
% ?- b_setval(v, f(X)), X = 1, (b_setval(v, 2), fail ; b_getval(v, Y)).
%@ X = 1, Y = f(1)
% ?- \+ nb_current(none, _), catch(nb_getval(none, _), error(E, _), true).
%@ E = existence_error(variable,none)

% ?- random(_X), set_random(seed(7)), random(_X), set_random(seed(8)), \+ random(_X).
%@ true
% ?- setof(_N, _I^(between(1, 60, _I), random_between(1, 3, _N)), L), setof(_N, _I^(between(1, 60, _I), random(1, 3, _N)), M).
%@ L = [1,2,3], M = [1,2]
% ?- random_between(2, 1, _).
%@ false
% ?- statistics(inferences, _A), statistics(runtime, [_, _]), statistics(inferences, _B), _B > _A.
%@ true
