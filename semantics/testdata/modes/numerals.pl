% Numerals and small puzzles of termination. lists.pl gives the format.

%% common
add(0,Y,Y).
add(s(X),Y,s(Z)) :- add(X,Y,Z).
mul(0,_,0).
mul(s(X),Y,Z) :- mul(X,Y,W), add(W,Y,Z).
sub(X,0,X).
sub(s(X),s(Y),Z) :- sub(X,Y,Z).
lt(0,s(_)).
lt(s(X),s(Y)) :- lt(X,Y).
half(0,0).
half(s(0),0).
half(s(s(X)),s(Y)) :- half(X,Y).
pred(0,0).
pred(s(X),X).
eq(X,X).

%% arithmetic
% add(o,o,i) terminates; add(o,i,o) loops; mul(i,i,o) terminates; mul(o,o,i) loops; mul(i,o,i) loops; fact(i,o) terminates; fact(o,i) loops
% fib(i,o) terminates; pow(i,i,o) terminates; even(i) terminates; even(o) loops
fact(0,s(0)).
fact(s(N),F) :- fact(N,G), mul(s(N),G,F).
fib(0,0).
fib(s(0),s(0)).
fib(s(s(N)),F) :- fib(s(N),A), fib(N,B), add(A,B,F).
pow(_,0,s(0)).
pow(X,s(N),P) :- pow(X,N,Q), mul(X,Q,P).
even(0).
even(s(N)) :- odd(N).
odd(s(N)) :- even(N).

%% Ackermann
% ack(i,i,o) terminates; ack(i,o,i) loops; ack(o,i,i) loops
ack(0,N,s(N)).
ack(s(M),0,R) :- ack(M,s(0),R).
ack(s(M),s(N),R) :- ack(s(M),N,Q), ack(M,Q,R).

%% division
% div(i,i,o) terminates; div0(i,i,o) loops; gcd(i,i,o) terminates; log(i,o) terminates; log(o,i) loops; quot(i,i,i,o) terminates; ifdiv(i,i,o) terminates; bits(i,o) terminates
div(X,s(Y),0) :- lt(X,s(Y)).
div(X,s(Y),s(Q)) :- sub(X,s(Y),Z), div(Z,s(Y),Q).
div0(X,Y,0) :- lt(X,Y).
div0(X,Y,s(Q)) :- sub(X,Y,Z), div0(Z,Y,Q).
gcd(X,0,X).
gcd(0,Y,Y).
gcd(s(X),s(Y),G) :- sub(X,Y,Z), gcd(Z,s(Y),G).
gcd(s(X),s(Y),G) :- lt(X,Y), gcd(s(Y),s(X),G).
log(s(0),0).
log(s(s(X)),s(L)) :- half(s(s(X)),H), log(H,L).
quot(0,s(_),s(_),0).
quot(s(X),s(Y),Z,Q) :- quot(X,Y,Z,Q).
quot(X,0,s(Z),s(Q)) :- quot(X,s(Z),s(Z),Q).
ifdiv(X,s(Y),Q) :- atleast(X,s(Y),B), choose(B,X,s(Y),Q).
choose(false,_,_,0).
choose(true,X,Y,s(Q)) :- sub(X,Y,Z), ifdiv(Z,Y,Q).
atleast(_,0,true).
atleast(0,s(_),false).
atleast(s(X),s(Y),B) :- atleast(X,Y,B).
bits(0,[]).
bits(s(X),[b|T]) :- half(s(X),H), bits(H,T).

%% accumulating logarithm
% lg(i,o) terminates
lg(X,Y) :- lg(X,0,Y).
lg(0,0,0).
lg(s(0),0,0).
lg(s(s(X)),H,Y) :- lg(X,s(H),Y).
lg(0,s(H),s(Y)) :- lg(s(H),0,Y).
lg(s(0),s(H),s(Y)) :- lg(s(H),0,Y).

%% averages and swaps
% avg(i,i,o) terminates; avg(o,o,i) loops; swap(i,i) terminates; swap(i,o) terminates; swap(o,o) loops; turn(i,i,i) terminates; either(i,i) terminates; trade(i,i) loops; low(i,i) terminates
avg(0,0,0).
avg(s(X),Y,Z) :- avg(X,s(Y),Z).
avg(X,s(s(s(Y))),s(Z)) :- avg(s(X),Y,Z).
swap(0,_).
swap(s(X),Y) :- swap(Y,X).
turn(M,N,s(R)) :- turn(M,R,N).
turn(M,s(N),R) :- turn(R,N,M).
either(s(X),_) :- either(X,X).
either(X,s(Y)) :- either(X,Y).
trade(s(X),Y) :- trade(X,s(Y)).
trade(X,s(Y)) :- trade(s(X),Y).
low(s(X),s(_)) :- low(X,X).
low(s(_),s(Y)) :- low(Y,Y).

%% counting up
% upto(i,i,o) terminates; upto(i,o,o) loops open; chase(i,i) terminates; from(i,o) loops; range(i,i,o) terminates
upto(X,X,[X]).
upto(X,Y,[X|T]) :- lt(X,Y), upto(s(X),Y,T).
chase(X,Y) :- lt(X,Y), chase(s(s(X)),s(Y)).
from(X,[X|T]) :- from(s(X),T).
range(0,0,[0]).
range(0,s(Y),[0|T]) :- range(s(0),s(Y),T).
range(s(X),s(Y),T) :- range(X,Y,U), bump(U,T).
bump([],[]).
bump([X|T],[s(X)|U]) :- bump(T,U).

%% through a predecessor
% plus(i,o,o) terminates; down(i) terminates; stuck(i) loops; guarded(i,i,o) terminates; nested(i,o) terminates; deep(i) terminates
plus(0,Y,Y).
plus(s(X),Y,s(Z)) :- pred(s(X),U), plus(U,Y,Z).
down(0).
down(s(X)) :- pred(s(X),Y), down(Y).
stuck(X) :- pred(X,Y), stuck(Y).
guarded(X,Y,Z) :- zero(X,B), branch(B,X,Y,Z).
zero(0,yes).
zero(s(_),no).
branch(yes,_,Y,Y).
branch(no,X,Y,s(Z)) :- pred(X,U), guarded(U,Y,Z).
nested(0,0).
nested(s(X),Z) :- nested(X,Y), nested(Y,Z).
deep(s(s(X))) :- pred(s(s(X)),Y), pred(Y,Z), deep(s(Z)).

%% weights and primes
% weight(i,o) terminates; prime(i) terminates; convert(i,i,o) terminates; product(i,o) terminates; hanoi(i,o,o,o,o) terminates
weight([X],X).
weight([N,M|T],W) :- pour([N,M|T],[0|T],U), weight(U,W).
pour([s(N)|A],[M|B],C) :- pour([N|A],[s(M)|B],C).
pour([0|A],B,C) :- pour(A,B,C).
pour([],B,B).
prime(s(s(X))) :- nodivisor(s(s(X)),s(X)).
nodivisor(_,s(0)).
nodivisor(X,s(s(Y))) :- rest(X,s(s(Y)),s(_)), nodivisor(X,s(Y)).
rest(X,Y,X) :- lt(X,Y).
rest(X,s(Y),R) :- sub(X,s(Y),Z), rest(Z,s(Y),R).
convert([],_,0).
convert([0|T],B,X) :- convert(T,B,Y), mul(Y,B,X).
convert([s(D)|T],B,s(X)) :- convert([D|T],B,X).
product([X],X).
product([X,Y|T],P) :- mul(X,Y,Z), product([Z|T],P).
hanoi(0,_,_,_,[]).
hanoi(s(N),A,B,C,M) :- hanoi(N,A,C,B,P), hanoi(N,C,B,A,Q), join(P,[A-B|Q],M).
join([],L,L).
join([X|A],B,[X|C]) :- join(A,B,C).

%% clashes
% a(o) terminates; b(i) terminates; c(i,o) terminates; d(i) terminates; e terminates; f(o) terminates; g(i) terminates; h(i,i,i) terminates; k(i) terminates; m(o,o) terminates
a(one) :- a(two).
a(two) :- a(three).
b(X) :- only(f(Y)), b(Y), b(X).
b(g(X)) :- b(X).
only(g(_)).
c(X,X).
c(f(X),g(Y)) :- c(f(X),f(Z)), c(Z,g(Y)).
d(f(X)) :- d(g(X)).
d(g(f(X))) :- d(f(X)).
e :- never, e.
never :- eq(0,s(0)).
f(X) :- eq(X,left), eq(X,right), f(X).
g(f(f(X))) :- g(f(g(f(X)))).
h(0,s(0),X) :- h(X,X,X).
k(X) :- flip(X,Y), k(Y).
flip(on,off).
m(X,a) :- m(X,b).
m(_,b).

%% late bindings
% late(i) terminates; early(i) loops; share(i) terminates
late(X) :- eq(Y,Z), eq(Z,X), nat(Y).
early(X) :- eq(Y,Z), nat(Y), eq(Z,X).
share(X) :- twin(Y,Z), eq(Y,X), nat(Z).
twin(X,s(X)).
nat(0).
nat(s(X)) :- nat(X).

%% the occurs check
% cyc(o) loops; knot loops; tie(i) loops
cyc(X) :- eq(X,s(X)), cyc(X).
knot :- eq(X,s(X)), lt(X,X).
tie(X) :- eq(Y,f(X,Y)), tie(X).

%% growing calls
% a(i) loops; b(i,i) loops; c(i,o) loops; c(i,i) terminates; d(i,i) loops; e(i) loops; f(i,i) loops; g(i) loops
a(X) :- a(s(X)).
b(f(X),Y) :- b(Y,Y), b(X,Y).
c(X,s(Y)) :- c(s(X),Y).
d(X,Y) :- d(Y,f(X,X)).
e(X) :- add(X,X,Y), e(Y).
f(s(X),Y) :- add(X,Y,Z), f(s(Z),Y).
g(s(s(s(s(0))))) :- mul(s(s(0)),s(s(0)),X), g(X).

%% loops that never repeat
% a(i,i) loops; b(i,i) loops; c(i,i) loops; d(i,i,i) loops; e(i,i) loops; w(i,i) loops; grow(i) loops; check(i) loops open; lists(i,i) loops
a(s(X),Y) :- a(X,s(Y)).
a(0,Y) :- a(s(Y),0).
b(X,s(Y)) :- b(s(X),Y).
b(s(X),0) :- b(s(0),s(s(X))).
c(g(X,0,X),Y) :- c(X,g(Y,0,Y)).
c(0,Y) :- c(g(Y,0,Y),g(Y,0,Y)).
d(s(X),Y,Z) :- d(X,s(s(Y)),Z).
d(0,Y,Z) :- d(Y,s(Z),s(Z)).
e(s(X),Y) :- e(X,Y).
e(0,Y) :- e(Y,s(Y)).
w(X,Y) :- lt(Y,X), w(s(X),s(Y)).
grow(X) :- nat(X), grow(s(X)).
nat(0).
nat(s(X)) :- nat(X).
check(s(X)) :- add(s(X),s(X),Y), check(Y).
lists([a|X],Y) :- lists(X,[a|Y]).
lists([],Y) :- lists([a|Y],[]).
