% Models of library predicates, for proofs of termination. Each has all the
% answers of the real predicate, and goes on for ever wherever that may.
% A reason names the model that recurses, so one that can do so by itself does.

model(repeat).
model(repeat) :- repeat.

model(member(X, [X|_])).
model(member(X, [_|Xs])) :- member(X, Xs).

model(memberchk(X, [X|_])).
model(memberchk(X, [_|Xs])) :- memberchk(X, Xs).

model(append([], Ys, Ys)).
model(append([X|Xs], Ys, [X|Zs])) :- append(Xs, Ys, Zs).

model(prefix([], _)).
model(prefix([X|Xs], [X|Zs])) :- prefix(Xs, Zs).

model(select(X, [X|Xs], Xs)).
model(select(X, [Y|Xs], [Y|Ys])) :- select(X, Xs, Ys).

model(selectchk(X, Xs, Ys)) :- select(X, Xs, Zs), Ys = Zs.

model(same_length([], [])).
model(same_length([_|Xs], [_|Ys])) :- same_length(Xs, Ys).

model(permutation(Xs, Ys)) :- same_length(Xs, Ys), permute(Xs, Ys).
model(permute([], [])).
model(permute(Xs, [Y|Ys])) :- select(Y, Xs, Zs), permute(Zs, Ys).

model(reverse(Xs, Ys)) :- same_length(Xs, Ys), reverse_onto(Xs, [], Ys).
model(reverse_onto([], Ys, Ys)).
model(reverse_onto([X|Xs], Seen, Ys)) :- reverse_onto(Xs, [X|Seen], Ys).

model(last([X|_], X)).
model(last([_|Xs], X)) :- last(Xs, X).
model(sum_list([], X)) :- number(X).
model(sum_list([_|Xs], X)) :- sum_list(Xs, X).
model(sumlist(Xs, X)) :- sum_list(Xs, X).
model(max_list([_|_], X)) :- number(X).
model(max_list([_|Xs], X)) :- max_list(Xs, X).
model(min_list([_|_], X)) :- number(X).
model(min_list([_|Xs], X)) :- min_list(Xs, X).
model(nextto(X, Y, [X,Y|_])).
model(nextto(X, Y, [_|Zs])) :- nextto(X, Y, Zs).
model(nth0(N, [X|_], X)) :- integer(N).
model(nth0(N, [_|Xs], X)) :- nth0(N, Xs, X).
model(nth1(N, [X|_], X)) :- integer(N).
model(nth1(N, [_|Xs], X)) :- nth1(N, Xs, X).
model(nth0(N, Xs, X, Ys)) :- select(X, Xs, Ys), integer(N).
model(nth1(N, Xs, X, Ys)) :- select(X, Xs, Ys), integer(N).

model(delete([], _, [])).
model(delete([X|Xs], Y, [X|Zs])) :- delete(Xs, Y, Zs).
model(delete([_|Xs], Y, Zs)) :- delete(Xs, Y, Zs).

model(maplist(_, [])).
model(maplist(G, [X|Xs])) :- call(G, X), maplist(G, Xs).
model(maplist(_, [], [])).
model(maplist(G, [X|Xs], [Y|Ys])) :- call(G, X, Y), maplist(G, Xs, Ys).
model(maplist(_, [], [], [])).
model(maplist(G, [X|Xs], [Y|Ys], [Z|Zs])) :- call(G, X, Y, Z), maplist(G, Xs, Ys, Zs).

model(foldl(_, [], S, S)).
model(foldl(G, [X|Xs], S0, S)) :- call(G, X, S0, S1), foldl(G, Xs, S1, S).

model(include(_, [], [])).
model(include(G, [X|Xs], Ys)) :- ( call(G, X), Ys = [X|Zs] ; Ys = Zs ), include(G, Xs, Zs).
model(exclude(_, [], [])).
model(exclude(G, [X|Xs], Ys)) :- ( call(G, X), Ys = Zs ; Ys = [X|Zs] ), exclude(G, Xs, Zs).

model(partition(_, [], [], [])).
model(partition(G, [X|Xs], In, Out)) :-
    ( call(G, X), In = [X|Ys], Out = Zs ; In = Ys, Out = [X|Zs] ),
    partition(G, Xs, Ys, Zs).
