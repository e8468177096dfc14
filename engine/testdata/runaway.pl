% Each query below works for ever, in its own way.

% ?- count(0).
count(N) :- N >= 0, M is N + 1, count(M).

% ?- deepen(0).
deepen(N) :- M is N + 1, deepen(M), true(M).
true(_).

% ?- between(1, inf, _), fail.
% ?- nat(_X), fail.
% ?- nat(X).
% ?- findall(X, nat(X), _).
% ?- findall(X, between(1, inf, X), _).
nat(0).
nat(s(X)) :- nat(X).

% ?- numlist(1, 3000, _L), repeat, append(_L, [], _), fail.
% ?- numlist(1, 3000, _L), repeat, memberchk(none, _L).
% ?- length(_, _), fail.
% ?- repeat, format("~w and ~a~n", [f(x), y]), fail.
% ?- repeat, catch(atom_length(_, _), _, fail).
% ?- between(1, 3000, _N), assertz(row(f(_N))), fail ; repeat, row(f(none)).
% ?- between(1, inf, _N), assertz(row(_N)), fail.
:- dynamic row/1.

% ?- grow(length_of, [], []).
% ?- grow(=, [], []).
% ?- grow(==, [], []).
% ?- grow(=@=, [], []).
% ?- grow(\=, [], []).
% ?- grow(copied, [], []).
% ?- grow(asserted, [], []).
% ?- grow(kept, [], []).
% ?- grow(sorted, [], []).
% ?- grow(written, [], []).
% ?- grow(reread, [], []).
% ?- grow(spelled, [], []).
% ?- grow(finite, [], []).
% ?- grow(variables, [], []).
% ?- grow(thrown, [], []).
grow(Work, A, B) :- ( call(Work, A, B) -> true ; true ), grow(Work, [a|A], [a|B]).
length_of(L, _) :- length(L, _).
copied(L, _) :- copy_term(L, _).
asserted(L, _) :- assertz(row(L)).
kept(L, _) :- nb_setval(list, L).
sorted(L, _) :- msort(L, _).
written(L, _) :- print(L).
reread(L, _) :- term_string(L, S), term_string(_, S).
spelled(L, _) :- string_chars(S, L), string_upper(S, _).
finite(L, _) :- unify_with_occurs_check(_, L).
variables(L, _) :- ground(L), term_variables(L, _).
thrown(L, _) :- catch(throw(L), _, true).

% ?- total(0).
total(Sum) :- _ is Sum, total(Sum + 1).

% ?- factorials(1, 1).
factorials(N, F) :- M is N + 1, G is F * M, factorials(M, G).

% ?- double(_).
double(T) :- copy_term(T, U), double(f(T, U)).

% ?- differ(_).
differ(X) :- dif(X, Y), freeze(Y, true), differ(Y).

% ?- climb(_).
climb(X) :- {Y >= X + 1}, climb(Y).

% ?- tabled(_), fail.
:- table tabled/1.
tabled(0).
tabled(N) :- tabled(M), N is M + 1.
