wet(moss). cold(moss).
damp(X) :- wet(X). %! full-stop-in-body write a comma
    cold(X), wet(X).

wet(moss). cold(moss).
damp(X) :- wet(X). %! full-stop-in-body cold(X)
    cold(X).

wet(moss). cold(moss).
damp(X) :- wet(X). cold(X). %! full-stop-in-body

greet :- write(hello). %! full-stop-in-body
nl.

len([], 0).
len([_|T], N) :-
    len(T, M). %! full-stop-in-body
    N is M + 1.

walk([]).
walk([H|T]) :-
    write(H). %! full-stop-in-body
    walk(T).

wet(moss), %! missing-full-stop cannot join facts
wet(fern).

wet(moss), %! missing-full-stop only one head
damp(X) :- wet(X).
dry :- \+ damp(_).

wet(moss) %! missing-full-stop directive
:- dynamic dry/1.

wet(moss).
damp(X) : - wet(X). %! foreign-operator space inside
soggy(X) : - wet(X), damp(X). %! foreign-operator space inside
big(X) : - X > 3. %! foreign-operator space inside
moist(X) : wet(X). %! foreign-operator write :-
dewy(X) ;- wet(X). %! foreign-operator write :-
wet(X) -> slippery(X). %! foreign-operator conclusion first
all :- damp(_), soggy(_).

big(X) :- ( X => 3 ). %! foreign-operator >=
three(X) :- X := 3. %! foreign-operator is

town(Bergen). %! singleton write bergen
first([Head|_], Haed). %! singleton did you mean Head
same(X, Y) :- X = 1. %! singleton write _

number(one). %! built-in
limit = 10. %! built-in write a fact
\+ wet(sand). %! built-in counts as false

parent(ann, bob).
a(X) :- parnet(X, _). %! undefined parent/2
b(X) :- parent(X). %! undefined number of arguments
c(L) :- findall(X, child(X), L). %! undefined dynamic child/1
d(L) :- maplist(parent, L, L, L). %! undefined parent/3
e(L) :- lenght(L, 2). %! undefined length/2
f(L) :- all_different(L). %! undefined use_module(library(clpfd))
g(X) :- X + 1. %! undefined is
s --> [a], noun. %! undefined noun//0

wet(moss) wet(fern). %! missing-full-stop
dry(sand :- true. %! syntax
p :- dry(_).

colour(red).
color(green).
colour(blue). %! discontiguous spelling of color/1

fact(0, 1).
fact(N, F) :- N > 0, fact(N-1, G), F is N*G. %! unevaluated N1 is N-1

len([], 0).
len([_|T], N+1) :- len(T, N). %! unevaluated in the head

len([], 0).
len([_|T], N) :- len(T, M), N = M+1. %! unevaluated N is M+1

len([], N, N).
len([_|T], A, N) :- len(T, A+1, N). %! unevaluated

down(0).
down(N) :- M = N-1, down(M). %! unevaluated M is N-1
even(N) :- N mod 2 = 0. %! unevaluated =:=
odd(N) :- N mod 2 \= 0. %! unevaluated =\=
next(X, Y) :- X+1 is Y. %! unevaluated right side
below(N, X) :- between(0, N-1, X). %! unevaluated

add(S, X) :- S is S+X. %! reassignment S1
bump(N) :- N = N+1. %! reassignment
twice(N) :- N = 1, write(N), N = 2. %! reassignment
push(L, X) :- append(L, [X], L). %! reassignment

age(ann, 30).
adult(P) :- A >= 18, age(P, A). %! unbound-arithmetic after age(P,A)
double(X) :- Y =:= 2*X, write(Y). %! unbound-arithmetic Y is
either(X) :- ( age(X, A) ; A > 3 ). %! unbound-arithmetic
some(L) :- findall(A, age(_, A), L), A > 3. %! unbound-arithmetic

link(a, b).
path(X, Y) :- link(X, Y).
path(X, Z) :- path(X, Y), link(Y, Z). %! left-recursion table path/2
link2(X, Y) :- link(X, Y) ; link2(Y, X). %! left-recursion
sum --> sum, [+], [1]. %! left-recursion reads a word
above(X, Y) :- below(Y, X).
below(X, Y) :- above(Y, X). %! left-recursion leads straight back

cup(a). full(a).
p :- not(full(C)), cup(C). %! unbound-negation after cup(C)
q :- A \= B, cup(A), cup(B). %! unbound-negation dif/2
r(L) :- findall(C, (\+ full(C), cup(C)), L). %! unbound-negation

père(a, b).
grand-père(X, Y) :- père(X, Z), père(Z, Y). %! foreign-operator write grand_père
grand-père(a, c).

dynamic seen/1. %! built-in write :- before it
use_module(library(lists)). %! built-in write :- before it
assert(seen(a)). %! built-in write :- before it

adjective --> big. %! undefined [big] if it is a word
digit --> [X], number(X). %! undefined { number(X) }

fact(0, 1).
fact(N, F) :- N > 0, F is N * fact(N-1). %! unevaluated call fact/2 in a goal of its own

wet(moss).
damp(X) :- wet(X),
cold(moss). %! undefined end the line before it with a full stop

wet(moss).
true. %! built-in cannot be redefined
wet(fern).

larger(X, Y, Z), X >= Y => Z = W. %! singleton W

ﬁls(a, b).
aîné(X) :- fils(X, _). %! undefined did you mean ﬁls/2
