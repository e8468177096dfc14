% Cuts, negation, integers and the library. lists.pl gives the format.

%% counters
% fact(i,o) terminates; bad(i,o) loops; cut(i,o) loops; up(i,i) terminates; upcut(i,i) terminates; upif(i,i,o) terminates; fib(i,o) terminates
% gcd(i,i,o) terminates; digits(i,o) terminates; collatz(i) terminates open; past(i,i) loops; divisor(i,i) terminates; euclid(i,i,o) terminates; m91(i,o) terminates
fact(0,1).
fact(N,F) :- N > 0, M is N-1, fact(M,G), F is N*G.
bad(0,1).
bad(N,F) :- M is N-1, bad(M,G), F is N*G.
cut(0,1) :- !.
cut(N,F) :- M is N-1, cut(M,G), F is N*G.
up(I,N) :- I =< N, write(I), nl, J is I+1, up(J,N).
upcut(I,N) :- I > N, !.
upcut(I,N) :- J is I+1, upcut(J,N).
upif(I,N,L) :- ( I >= N -> L = [] ; L = [I|T], J is I+2, upif(J,N,T) ).
fib(0,0).
fib(1,1).
fib(N,F) :- N > 1, A is N-1, B is N-2, fib(A,X), fib(B,Y), F is X+Y.
gcd(A,0,A).
gcd(A,B,G) :- B > 0, R is A mod B, gcd(B,R,G).
digits(N,[N]) :- N < 10.
digits(N,[D|T]) :- N >= 10, D is N mod 10, M is N//10, digits(M,T).
collatz(N) :- N > 1, ( N mod 2 =:= 0 -> M is N//2 ; M is 3*N+1 ), collatz(M).
past(N,N) :- !.
past(I,N) :- J is I+1, past(J,N).
divisor(N,D) :- N mod D =:= 0.
divisor(N,D) :- D*D < N, E is D+1, divisor(N,E).
euclid(A,A,A).
euclid(A,B,G) :- B > 0, A > B, C is A-B, euclid(C,B,G).
euclid(A,B,G) :- A > 0, B > A, C is B-A, euclid(A,C,G).
m91(X,Y) :- X > 100, Y is X-10.
m91(X,Y) :- X =< 100, Z is X+11, m91(Z,W), m91(W,Y).

%% lists with built-ins
% len(i,o) terminates; len(o,i) loops; qs(i,o) terminates; uniq(i,o) terminates; uniq(o,i) loops; take(i,o,o) terminates; take(o,i,o) terminates
% board(i,o) terminates; all(o) loops; squares(i,o) terminates; first(o) terminates open; flat(i,o) terminates; each(i) terminates; sieve(i,o) terminates; pairs(i,o) terminates
len([],0).
len([_|T],N) :- len(T,M), N is M+1.
qs([],[]).
qs([P|T],S) :- partition(>(P),T,A,B), qs(A,C), qs(B,D), append(C,[P|D],S).
uniq([],[]).
uniq([X|T],R) :- member(X,T), !, uniq(T,R).
uniq([X|T],[X|R]) :- uniq(T,R).
take(0,_,[]).
take(N,[X|T],[X|R]) :- N > 0, M is N-1, take(M,T,R).
board(N,L) :- length(L,N), maplist(between(1,3),L).
all(L) :- length(L,_).
squares(N,L) :- findall(S,(between(1,N,I), S is I*I),L).
first(L) :- append(L,_,_), !.
flat([],[]) :- !.
flat([H|T],F) :- !, flat(H,A), flat(T,B), append(A,B,F).
flat(X,[X]).
each(L) :- forall(member(X,L),(write(X),nl)).
sieve([],[]).
sieve([P|T],[P|R]) :- exclude(divides(P),T,U), sieve(U,R).
divides(P,N) :- N mod P =:= 0.
pairs(L,P) :- map(twice,L,P).
map(_,[],[]).
map(G,[X|T],[Y|R]) :- call(G,X,Y), map(G,T,R).
twice(X,X-X).

%% negation and control
% win(i) loops; even(i) terminates; ask loops; once_only terminates open; hidden(i) loops; caught(i) loops; unsafe(i) terminates open; later(i) loops; grows loops open; stored terminates
move(a,b).
move(b,a).
win(X) :- move(X,Y), \+ win(Y).
even(0).
even(s(X)) :- \+ even(X).
ask :- repeat, move(c,_), !.
once_only :- repeat, !.
hidden(X) :- findall(Y,hidden(Y),X).
caught(X) :- catch(throw(X),_,caught(X)).
unsafe(X) :- X = X, !.
unsafe(X) :- unsafe(X).
later(X) :- later(X), !.
:- dynamic(rule/0).
:- dynamic(seen/1).
grows :- assertz((rule :- rule)), rule.
stored :- assertz(seen(a)), seen(X), retract(seen(X)).
