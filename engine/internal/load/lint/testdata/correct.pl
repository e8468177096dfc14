:- dynamic seen/1.
:- assertz(limit(3)).
note(X) :- \+ seen(X), assertz(noted(X)), noted(X), limit(_).
try :- catch(optional, _, true), ( current_predicate(hook/0) -> hook ; true ).
learn(Fact) :- assertz(Fact), taught(_).

:- set_prolog_flag(unknown, fail).
p :- q.

:- discontiguous a/1.
:- style_check(-singleton).
a(X). b(2). a(3).

append(mine, mine, mine).
ignore(_Anything, _).

:- table path/2.
path(X, Z) :- path(X, Y), path(Y, Z).
nat(0).
nat(N) :- nat(M), N is M+1.
peano(s(X)) :- peano(X).
again.
again :- again.
gap(X, Y, D) :- X >= Y, !, D is X-Y.
gap(X, Y, D) :- gap(Y, X, D).
reversed([H|T]) --> reversed(T), [H].

word --> [W], { atom(W) }, !, \+ word, call(rest, W), ( "a" | [] ).
rest(_) --> [].
parse(L) :- phrase((word, rest(a)), L).

add(X, Y, Z) :- Z is X+Y.
all(L, M, S) :- maplist(add(1), L, M), foldl([X, A, B]>>(B is A+X), L, 0, S).
some(L) :- setof(X, Y^add(X, Y, 1), L), forall(member(Z, L), Z > 0).
later(Y) :- freeze(X, Y is X+1), X = 1.
sign(X, T) :- ( X > 0 -> S = 1 ; S = -1 ), T is S*2.
magic(A, B, C, D) :- S is A+B, S is C+D.
whole(X) :- X is round(X).
ring(L) :- L = [a|L].

d(X, X, 1).
d(U+V, X, A+B) :- d(U, X, A), d(V, X, B).
slope(X, D) :- d(X+1, X, D).
runs([], []).
runs([X|T], [X-1|R]) :- runs(T, R).
has(X, L) :- member(X-1, L), P = X-2, member(P, L).
total([], 0).
total([H|T], H+S) :- total(T, S).
value(L, V) :- total(L, E), V is E.

owns(ann, cat).
poor(P) :- \+ owns(P, _), \+ (owns(P, X), X \= cat), \+ owns(X, P).
lone(P) :- \+ owns(P, cat), owns(P, dog).
pick :- ( \+ owns(X, X) -> true ; owns(X, cat) ).

near(X) :- far(X).
  far(a).
same(X, X).

:- public table/1.
:- mode(consult(+)).
table(t1).
consult(doctor).
a-b.

:- op(600, xfy, =>).
rain => wet.
