% Programs with the true verdicts on some of their modes. Each starts at a line "%% name",
% and may use the clauses of the section "common". A verdict marked "open" is not yet proved.

%% common
app([],L,L).
app([X|A],B,[X|C]) :- app(A,B,C).
le(0,_).
le(s(X),s(Y)) :- le(X,Y).
gt(s(_),0).
gt(s(X),s(Y)) :- gt(X,Y).
mem(X,[X|_]).
mem(X,[_|L]) :- mem(X,L).
sel(X,[X|T],T).
sel(X,[Y|T],[Y|R]) :- sel(X,T,R).
eq(X,X).

%% basics
% app(i,o,o) terminates; app(o,o,i) terminates; app(o,i,o) loops; mem(o,i) terminates; mem(i,o) loops
% sel(o,i,o) terminates; sel(o,o,i) terminates; sel(i,o,o) loops; le(i,o) terminates; le(o,o) loops

%% three lists
% app3(i,i,o,o) terminates; app3(o,o,o,i) loops; rapp3(o,o,o,i) terminates; rapp3(i,i,i,o) terminates; rapp3(i,o,i,o) loops
app3(A,B,C,D) :- app(A,B,E), app(E,C,D).
rapp3(A,B,C,D) :- app(A,E,D), app(B,C,E).

%% reversal
% nrev(i,o) terminates; nrev(o,i) loops; rev(i,o) terminates; rev(o,i) loops; pal(i) terminates; pal(o) loops
nrev([],[]).
nrev([X|T],R) :- nrev(T,S), app(S,[X],R).
rev(L,R) :- onto(L,[],R).
onto([],R,R).
onto([X|T],A,R) :- onto(T,[X|A],R).
pal(L) :- rev(L,L).

%% reversal without a helper
% rv(i,o) terminates
rv([],[]).
rv([X|T],[Y|R]) :- lastof(X,T,Y), front(X,T,R).
lastof(X,[],X).
lastof(_,[Y|T],Z) :- lastof(Y,T,Z).
front(_,[],[]).
front(X,[Y|T],R) :- front(Y,T,U), rv(U,V), rv([X|V],R).

%% permutations
% perm(i,o) terminates; perm(o,i) loops; perm2(i,o) terminates; perm2(o,i) loops; perm3(i,o) terminates; perm3(o,i) loops
% slow(i,o) terminates; slow(o,i) loops
perm([],[]).
perm(L,[X|P]) :- sel(X,L,R), perm(R,P).
perm2([],[]).
perm2(L,[X|P]) :- app(A,[X|B],L), app(A,B,R), perm2(R,P).
perm3([],[]).
perm3([X|T],P) :- perm3(T,Q), sel(X,P,Q).
slow(L,S) :- perm(L,S), sorted(S).
sorted([]).
sorted([_]).
sorted([X,Y|T]) :- le(X,Y), sorted([Y|T]).

%% sublists
% sub(o,i) terminates; sub(i,o) loops; sub2(i,i) loops; subs(i,i) terminates; subs(o,i) loops; subs(i,o) loops
sub(S,L) :- app(P,_,L), app(_,S,P).
sub2(S,L) :- app(_,S,P), app(P,_,L).
subs([],_).
subs([X|T],L) :- mem(X,L), subs(T,L).

%% quicksort
% qs(i,o) terminates; qs(o,i) loops; dqs(i,o,o) terminates
qs([],[]).
qs([P|T],S) :- part(T,P,A,B), qs(A,C), qs(B,D), app(C,[P|D],S).
dqs([],R,R).
dqs([P|T],S,R) :- part(T,P,A,B), dqs(A,S,[P|M]), dqs(B,M,R).
part([],_,[],[]).
part([X|T],P,[X|A],B) :- le(X,P), part(T,P,A,B).
part([X|T],P,A,[X|B]) :- gt(X,P), part(T,P,A,B).

%% merge sort
% ms(i,o) terminates; ms(o,i) loops; ms2(i,o) terminates; ms3(i,o) loops; ms4(i,o,o) terminates; ms5(i,o) terminates; mrg(o,o,i) terminates
ms([],[]).
ms([X],[X]).
ms([X,Y|T],S) :- split([X,Y|T],A,B), ms(A,C), ms(B,D), mrg(C,D,S).
ms2([],[]).
ms2([X],[X]).
ms2([X,Y|T],S) :- split(T,A,B), ms2([X|A],C), ms2([Y|B],D), mrg(C,D,S).
ms3([],[]).
ms3([X|T],S) :- split([X|T],A,B), ms3(A,C), ms3(B,D), mrg(C,D,S).
ms4([],[],_).
ms4([X],[X],_).
ms4([X,Y|T],S,[_|N]) :- split([X,Y|T],A,B), ms4(A,C,N), ms4(B,D,N), mrg(C,D,S).
ms5([],[]).
ms5([X],[X]).
ms5([X,Y|T],S) :- deal([X,Y|T],A,B), ms5(A,C), ms5(B,D), mrg(C,D,S).
deal([],[],[]).
deal([X],[X],[]).
deal([X,Y|T],[X|A],[Y|B]) :- deal(T,A,B).
split([],[],[]).
split([X|T],[X|A],B) :- split(T,B,A).
mrg([],L,L).
mrg(L,[],L).
mrg([X|A],[Y|B],[X|C]) :- le(X,Y), mrg(A,[Y|B],C).
mrg([X|A],[Y|B],[Y|C]) :- gt(X,Y), mrg([X|A],B,C).

%% selection and insertion sorts
% ssort(i,o) terminates; ssort(o,i) loops; isort(i,o) terminates; isort(o,i) loops; bubble(i,o) terminates open
ssort([],[]).
ssort([H|T],[M|S]) :- least(H,T,M), sel(M,[H|T],R), ssort(R,S).
least(M,[],M).
least(X,[Y|T],M) :- lesser(X,Y,Z), least(Z,T,M).
lesser(X,Y,X) :- le(X,Y).
lesser(X,Y,Y) :- gt(X,Y).
isort([],[]).
isort([X|T],S) :- isort(T,R), ins(X,R,S).
ins(X,[],[X]).
ins(X,[Y|T],[X,Y|T]) :- le(X,Y).
ins(X,[Y|T],[Y|R]) :- gt(X,Y), ins(X,T,R).
bubble(L,S) :- app(A,[X,Y|B],L), gt(X,Y), app(A,[Y,X|B],M), bubble(M,S).
bubble(L,L).

%% shuffle and rotation
% shuffle(i,o) terminates; rotate(i,o) terminates; spin(i) loops; weave(i,i,o) terminates
shuffle([],[]).
shuffle([X|T],[X|S]) :- back(T,R), shuffle(R,S).
back([],[]).
back([X|T],R) :- back(T,S), app(S,[X],R).
rotate(L,R) :- app(A,B,L), app(B,A,R).
spin([X|T]) :- app(T,[X],L), spin(L).
weave([],L,L).
weave([X|A],B,[X|C]) :- weave(B,A,C).

%% skeletons of known length
% blanks(i,o) terminates; lastblank(i,o) terminates; tree(i) terminates; twice(i,o) terminates
fresh(0,[]).
fresh(s(N),[_|T]) :- fresh(N,T).
blanks(N,R) :- fresh(N,L), app(L,L,R).
lastblank(N,X) :- fresh(N,L), app(L,[a],M), final(M,X).
final([X],X).
final([_|T],X) :- final(T,X).
shape(0,nil).
shape(s(N),node(nil,_,T)) :- shape(N,T).
walk(nil).
walk(node(L,_,R)) :- walk(L), walk(R).
tree(N) :- shape(N,T), walk(T).
twice([],[]).
twice([X|T],[X,X|R]) :- twice(T,R).

%% transposition
% tr(i,o) terminates; tr(o,i) terminates; tr(o,o) loops
tr(M,T) :- rows(M,[],T).
rows([],T,T).
rows([R|Rs],_,[C|Cs]) :- column(R,[C|Cs],Rest,[],Acc), rows(Rs,Acc,Rest).
column([],[],[],A,A).
column([X|Xs],[[X|Ys]|Cs],[Ys|Rest],A,B) :- column(Xs,Cs,Rest,[[]|A],B).

%% flattening
% flat(i,o) terminates; flat(o,i) loops; rot(i,o) terminates; gopher(i,o) terminates; count(i,o) terminates; same(i,i) terminates
% lessleaves(i,i) terminates; stack(i,o) terminates
flat([],[]).
flat([[]|T],R) :- flat(T,R).
flat([[H|T]|U],[H|R]) :- flat([T|U],R).
rot(atom(X),[X]).
rot(cons(atom(X),U),[X|Y]) :- rot(U,Y).
rot(cons(cons(U,V),W),X) :- rot(cons(U,cons(V,W)),X).
gopher(nil,nil).
gopher(cons(nil,Y),cons(nil,Y)).
gopher(cons(cons(U,V),W),X) :- gopher(cons(U,cons(V,W)),X).
count(atom(_),s(0)).
count(cons(atom(_),Y),s(N)) :- count(Y,N).
count(cons(cons(U,V),W),N) :- rot(cons(cons(U,V),W),X), count(X,N).
same(nil,nil).
same(cons(U,V),cons(X,Y)) :- gopher(cons(U,V),cons(_,A)), gopher(cons(X,Y),cons(_,B)), same(A,B).
graft(nil,Y,Y).
graft(cons(U,V),Y,cons(U,Z)) :- graft(V,Y,Z).
lessleaves(nil,cons(_,_)).
lessleaves(cons(U,V),cons(W,Z)) :- graft(U,V,A), graft(W,Z,B), lessleaves(A,B).
stack(empty,0).
stack(push(nil,T),X) :- stack(T,X).
stack(push(cons(U,V),T),s(X)) :- stack(push(U,push(V,T)),X).

%% trees
% inorder(i,o) terminates; inorder(o,i) loops; pre(i,o,o) terminates; pre(o,i,i) terminates; pre(o,o,i) loops; put(i,i,o) terminates; put(o,o,i) terminates
% put(i,o,o) loops; del(i,i,o) terminates; del(o,o,i) terminates; del(i,o,o) loops; has(o,i) terminates; has(i,o) loops; bst(i) terminates; bst(o) loops; unroll(i,o) terminates
inorder(nil,[]).
inorder(t(L,X,R),S) :- inorder(L,A), inorder(R,B), app(A,[X|B],S).
pre(nil,R,R).
pre(t(L,X,R),[X|A],C) :- pre(L,A,B), pre(R,B,C).
put(X,nil,t(nil,X,nil)).
put(X,t(L,X,R),t(L,X,R)).
put(X,t(L,Y,R),t(M,Y,R)) :- gt(Y,X), put(X,L,M).
put(X,t(L,Y,R),t(L,Y,M)) :- gt(X,Y), put(X,R,M).
del(X,t(nil,X,R),R).
del(X,t(L,X,R),t(L,Y,S)) :- delmin(R,Y,S).
del(X,t(L,Y,R),t(M,Y,R)) :- gt(Y,X), del(X,L,M).
del(X,t(L,Y,R),t(L,Y,M)) :- gt(X,Y), del(X,R,M).
delmin(t(nil,Y,R),Y,R).
delmin(t(L,X,_),Y,t(M,X,_)) :- delmin(L,Y,M).
has(X,t(_,X,_)).
has(X,t(L,_,_)) :- has(X,L).
has(X,t(_,_,R)) :- has(X,R).
bst(nil).
bst(T) :- range(T,_,_).
range(t(nil,X,nil),X,X).
range(t(L,X,R),A,D) :- range(L,A,B), gt(X,B), range(R,C,D), gt(C,X).
unroll(nil,[]).
unroll(t(nil,X,R),[X|T]) :- unroll(R,T).
unroll(t(t(A,Y,B),X,R),T) :- unroll(t(A,Y,t(B,X,R)),T).

%% colouring
% colour(i,i) terminates; colour(o,i) loops; test(o) terminates
colour([],_).
colour([region(_,C,Ns)|Rs],Cs) :- sel(C,Cs,Others), among(Ns,Others), colour(Rs,Cs).
among([],_).
among([X|T],L) :- mem(X,L), among(T,L).
test([A,B,C]) :- colour([region(a,A,[B,C]),region(b,B,[A,C]),region(c,C,[A,B])],[red,green,blue]).

%% queens
% queens(i,o) terminates
queens(Ns,Qs) :- arrange(Ns,Qs), safe(Qs).
arrange([],[]).
arrange([X|T],[Y|P]) :- sel(Y,[X|T],R), arrange(R,P).
safe([]).
safe([Q|Qs]) :- clear(Q,Qs,s(0)), safe(Qs).
clear(_,[],_).
clear(Q,[R|Rs],D) :- apart(Q,R,D), clear(Q,Rs,s(D)).
apart(0,s(_),0).
apart(s(X),s(Y),D) :- apart(X,Y,D).
apart(s(X),0,s(D)) :- apart(X,0,D).

%% grammars
% expr(i,o) terminates; expr(o,i) loops; left(i,i) loops; parse(i,o) terminates; s(i,o) terminates
expr(A,B) :- term(A,B).
expr(A,C) :- term(A,[+|B]), expr(B,C).
term(A,B) :- factor(A,B).
term(A,C) :- factor(A,[*|B]), term(B,C).
factor([n|A],A).
factor(['('|A],B) :- expr(A,[')'|B]).
left([n|A],A).
left(A,B) :- left(A,[+,n|B]).
parse(L,T) :- app(A,[a,s(X,Y,Z),b|B],L), app(A,[s(a,s(X,Y,Z),b)|B],M), parse(M,T).
parse(L,T) :- app(A,[a,b|B],L), app(A,[s(a,b)|B],M), parse(M,T).
parse([s(X,Y)],s(X,Y)).
s --> [].
s --> [a], s, [b], s.

%% formulas
% der(i,o) terminates; der2(i,o) terminates; nnf(i,o) terminates; normal(i,o) terminates; simp(i,o) terminates open; type(i,i,o) terminates
der(x,1).
der(A+B,C+D) :- der(A,C), der(B,D).
der(A*B,A*D+C*B) :- der(A,C), der(B,D).
der2(d(e(x)),one).
der2(d(e(A+B)),C+D) :- der2(d(e(A)),C), der2(d(e(B)),D).
der2(d(d(A)),C) :- der2(d(A),B), der2(d(e(B)),C).
nnf(v(X),v(X)).
nnf(no(v(X)),no(v(X))).
nnf(no(no(A)),B) :- nnf(A,B).
nnf(and(A,B),and(C,D)) :- nnf(A,C), nnf(B,D).
nnf(no(and(A,B)),or(C,D)) :- nnf(no(A),C), nnf(no(B),D).
nnf(imp(A,B),C) :- nnf(no(and(A,no(B))),C).
normal(F,N) :- assoc(F,G), normal(G,N).
normal(F,F).
assoc(op(op(A,B),C),op(A,op(B,C))).
assoc(op(A,B),op(A,C)) :- assoc(B,C).
simp(F,N) :- push(F,G), simp(G,N).
simp(F,F).
push(no(no(A)),A).
push(no(and(A,B)),or(no(A),no(B))).
push(no(or(A,B)),and(no(A),no(B))).
push(and(A,B),and(C,B)) :- push(A,C).
push(or(A,B),or(A,C)) :- push(B,C).
push(no(A),no(B)) :- push(A,B).
type(E,var(X),T) :- mem(X-T,E).
type(E,ap(M,N),T) :- type(E,M,S>T), type(E,N,S).
type(E,lam(X,M),S>T) :- type([X-S|E],M,T).

%% relations
% anc(o,o) terminates; lanc(i,i) loops; path(i,i) loops; bounded(o,o,i) terminates; reach(i,o,i) terminates; over(o,o) terminates; mate(i,i) loops
father(a,b).
father(b,c).
mother(d,c).
mother(c,e).
parent(X,Y) :- father(X,Y) ; mother(X,Y).
anc(X,Y) :- parent(X,Y).
anc(X,Z) :- parent(X,Y), anc(Y,Z).
over(X,Y) :- father(X,Y).
over(X,Z) :- father(Y,Z), over(X,Y).
lanc(X,Y) :- parent(X,Y).
lanc(X,Z) :- lanc(X,Y), parent(Y,Z).
edge(a,b).
edge(b,c).
edge(c,a).
path(X,X).
path(X,Z) :- edge(X,Y), path(Y,Z).
bounded(X,X,_).
bounded(X,Z,s(N)) :- edge(X,Y), bounded(Y,Z,N).
reach(X,X,_).
reach(X,Z,Es) :- sel(X-Y,Es,Rest), reach(Y,Z,Rest).
mate(a,b).
mate(X,Y) :- mate(Y,X).
