% Programs that need more than one idea. lists.pl gives the format.

%% common
eq(X,X).
app([],L,L).
app([X|A],B,[X|C]) :- app(A,B,C).
mem(X,[X|_]).
mem(X,[_|L]) :- mem(X,L).
add(0,Y,Y).
add(s(X),Y,s(Z)) :- add(X,Y,Z).
lt(0,s(_)).
lt(s(X),s(Y)) :- lt(X,Y).

%% destructors
% join(i,o,o) terminates; back(i,o,o) terminates; drop(i,o,o) loops; leaves(i,o) terminates; minus(i,i,o) terminates; total(i,o,o) terminates; halve(i,o) terminates
hd([],_).
hd([X|_],X).
tl([],[]).
tl([_|T],T).
join(X,Y,Y) :- eq(X,[]).
join(X,Y,[H|Z]) :- eq(X,[_|_]), hd(X,H), tl(X,T), join(T,Y,Z).
back([],R,R).
back([X|T],A,R) :- hd([X|T],H), tl([X|T],U), back(U,[H|A],R).
drop(X,Y,Y) :- X = [], !.
drop(X,Y,Z) :- tl(X,T), drop(T,Y,Z).
left(nil,nil).
left(t(L,_),L).
right(nil,nil).
right(t(_,R),R).
leaves(nil,s(0)).
leaves(t(A,B),N) :- left(t(A,B),L), right(t(A,B),R), leaves(L,P), leaves(R,Q), add(P,Q,N).
pr(0,0).
pr(s(0),0).
pr(s(s(X)),s(Y)) :- pr(s(X),Y).
minus(X,0,X).
minus(s(X),s(Y),Z) :- pr(s(X),A), pr(s(Y),B), minus(A,B,Z).
total(0,Y,Y).
total(s(X),Y,s(Z)) :- pr(s(X),A), total(A,Y,Z).
halve(0,0).
halve(s(s(X)),s(Y)) :- pr(s(s(X)),A), pr(A,B), halve(B,Y).

%% skeletons with holes
% grid(i,i) terminates; fill(i) terminates; nest(i) terminates; mark(i,o) terminates; prune(i) terminates
row([],[]).
row([_|N],[_|T]) :- row(N,T).
rows([],_,[]).
rows([_|N],C,[R|Rs]) :- row(C,R), rows(N,C,Rs).
grid(N,C) :- rows(N,C,M), row(M,_).
blank(0,nil).
blank(s(N),node(L,_,R)) :- blank(N,L), blank(N,R).
paint(nil).
paint(node(L,red,R)) :- paint(L), paint(R).
fill(N) :- blank(N,T), paint(T).
wrap(0,end).
wrap(s(N),box(_,T)) :- wrap(N,T).
unwrap(end).
unwrap(box(a,T)) :- unwrap(T).
nest(N) :- wrap(N,T), unwrap(T).
items(nil,[]).
items(node(L,X,R),S) :- items(L,A), items(R,B), app(A,[X|B],S).
mark(N,X) :- blank(N,T), items(T,S), mem(X,S).
shrink(node(nil,_,R),R).
shrink(node(L,X,R),node(M,X,R)) :- shrink(L,M).
empty(nil).
empty(T) :- shrink(T,U), empty(U).
prune(N) :- blank(N,T), empty(T).

%% a matrix of holes
% snake(i,i) terminates open
row([],[]).
row([_|N],[_|T]) :- row(N,T).
rows([],_,[]).
rows([_|N],C,[R|Rs]) :- row(C,R), rows(N,C,Rs).
snake(N,C) :- rows(N,C,M), coil(M).
coil([]).
coil([R|Rs]) :- row(R,_), coil(Rs).

%% balanced trees
% bal(i,o) terminates; bal(o,i) terminates; flip(i,o) terminates
bal(0,nil).
bal(s(0),t(nil,nil)).
bal(s(s(D)),t(L,R)) :- share(s(D),D,A,B), bal(A,L), bal(B,R).
share(A,_,A,A).
share(A,B,A,B).
share(A,B,B,A).
flip(nil,nil).
flip(t(L,R),t(A,B)) :- flip(R,A), flip(L,B).

%% automata and interpreters
% accept(o,i) terminates; accept(i,o) loops; run(i,i,o) loops; solve(i) loops; value(i,o) terminates; silent(i,i) terminates; taut(i) terminates
step(q0,a,q1).
step(q1,b,q0).
accept(q0,[]).
accept(S,[X|T]) :- step(S,X,U), accept(U,T).
skip(q0,q1).
skip(q1,q2).
silent(q2,[]).
silent(S,[X|T]) :- step(S,X,U), silent(U,T).
silent(S,L) :- skip(S,U), silent(U,L).
run(t(halt,L),_,L).
run(t(Q,[X|L]),Rules,R) :- mem(r(Q,X,P,Y),Rules), run(t(P,[Y|L]),Rules,R).
rule(p,[q]).
rule(q,[p]).
solve([]).
solve([G|Gs]) :- rule(G,B), app(B,Gs,N), solve(N).
value(n(X),X).
value(A+B,Z) :- value(A,X), value(B,Y), add(X,Y,Z).
taut(F) :- prove(s([],[F]),s([],[])).
prove(s([imp(A,B)|L],R),N) :- prove(s([or(no(A),B)|L],R),N).
prove(s([or(A,B)|L],R),N) :- prove(s([A|L],R),N), prove(s([B|L],R),N).
prove(s([no(A)|L],R),N) :- prove(s(L,[A|R]),N).
prove(s(L,[no(A)|R]),N) :- prove(s([A|L],R),N).
prove(s(L,[or(A,B)|R]),N) :- prove(s(L,[A,B|R]),N).
prove(s([v(X)|L],R),s(P,Q)) :- prove(s(L,R),s([X|P],Q)).
prove(s([],[v(X)|R]),s(P,Q)) :- prove(s([],R),s(P,[X|Q])).
prove(s([],[]),s(P,Q)) :- mem(X,P), mem(X,Q).

%% queues and difference lists
% level(i,o) terminates; dflat(i,o) terminates; queue(i) terminates; rev(i,o) terminates; numbered(i,i,o) terminates; bfs(i,o) loops open
level([],[]).
level([nil|Q],R) :- level(Q,R).
level([t(L,X,R)|Q],[X|S]) :- app(Q,[L,R],P), level(P,S).
dflat(T,L) :- dl(T,L-[]).
dl(nil,X-X).
dl(t(A,X,B),P-R) :- dl(A,P-[X|Q]), dl(B,Q-R).
queue(L) :- serve(L,Q-Q).
serve([],_).
serve([in(X)|T],F-[X|B]) :- serve(T,F-B).
serve([out(X)|T],[X|F]-B) :- serve(T,F-B).
rev(L,R) :- drev(L,R-[]).
drev([],X-X).
drev([H|T],A-B) :- drev(T,A-[H|B]).
numbered(v(N),N,s(N)).
numbered(f(Args),N,M) :- each(Args,N,M).
each([],N,N).
each([A|As],N,K) :- numbered(A,N,M), each(As,M,K).
bfs([X|_],X).
bfs([X|Q],G) :- app(Q,[l(X),r(X)],P), bfs(P,G).

%% sets and words
% union(i,i,o) terminates; nodup(i,o) terminates; gray(i,o) terminates; double(o,i) terminates; double(i,o) terminates; conj(i,o) terminates; inc(i,o) terminates
union([],L,L).
union([X|T],L,R) :- mem(X,L), union(T,L,R).
union([X|T],L,[X|R]) :- union(T,L,R).
strip(_,[],[]).
strip(X,[X|T],R) :- strip(X,T,R).
strip(X,[Y|T],[Y|R]) :- strip(X,T,R).
nodup([],[]).
nodup([X|T],[X|R]) :- strip(X,T,U), nodup(U,R).
gray(0,[[]]).
gray(s(N),G) :- gray(N,H), tag(H,o,A), tag(H,l,B), app(A,B,G).
tag([],_,[]).
tag([W|T],B,[[B|W]|R]) :- tag(T,B,R).
double(X,Y) :- add(X,X,Y).
conj(a(b(X)),Y) :- conj(b(X),Y).
conj(b(a(X)),Y) :- conj(a(X),Y).
conj(e,e).
inc(one,z(one)).
inc(z(X),u(X)).
inc(u(X),z(Y)) :- inc(X,Y).

%% instantiation
% a(o) loops; b(i) terminates; c(o,o) loops; d(i) loops; e(o) terminates; f(i) terminates; g(o) loops; h(i,o) loops; k(o) terminates; m(i,i) terminates
a(f(X)) :- a(X).
b(X) :- pick(X,Y), b(Y).
pick(f(X),g(X)).
pick(g(X),X).
c(X,f(Y)) :- c(Y,X).
d(X) :- open(X,Y), a(Y).
open(_,f(_)).
e(X) :- small(X), nat(X).
small(0).
small(s(0)).
nat(0).
nat(s(X)) :- nat(X).
f(X) :- gen(Y), lt(Y,X).
gen(_).
g(X) :- nat(X), small(X).
h(X,Y) :- lt(X,Y), h(X,Y).
k(X) :- eq(X,a), r(X).
r(b) :- r(b).
r(a).
m(X,Y) :- lt(X,Y), lt(Y,X), m(X,Y).

%% long cycles
% a(i) loops; b(i,i) loops; c(i) loops; d(i,i) loops; e(i,i) loops; f(i,i,i) loops
a(s(s(s(X)))) :- a(t(X)).
a(t(s(X))) :- a(u(X,X)).
a(u(0,Y)) :- a(s(s(s(s(Y))))).
b(f(X),Y) :- b2(X,f(Y)).
b(e,Y) :- b(f(Y),Y).
b2(X,Y) :- b(X,Y).
c(p(s(X),Y)) :- c(p(X,s(Y))).
c(p(0,Y)) :- c(p(s(Y),s(0))).
d(X,s(Y)) :- d(s(s(X)),Y).
d(X,s(s(0))) :- d(s(s(0)),s(s(s(X)))).
e(g(X,h(0)),Y) :- e(X,g(Y,h(0))).
e(1,Y) :- e(g(Y,h(0)),1).
f(s(X),Y,Z) :- f(X,Y,s(Z)).
f(0,s(Y),Z) :- f(Z,Y,0).
f(0,0,Z) :- f(s(Z),s(Z),0).
