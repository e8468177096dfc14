% library(clpfd). The properties of package fd hold each constraint against enumeration.

:- use_module(library(clpfd)).

size([], 0).
size([_|T], N) :- N #> 0, N #= M + 1, size(T, M).

next(Y, X) :- Y #= X + 1.

% Propagation does not see that this has no solution, and the answer has none of its variables.
pigeons :- Xs = [_,_,_], Xs ins 1..2, all_different(Xs).

% ?- X #> 3.
%@ X in 4..sup

% ?- 3*X + 2 #= 14.
%@ X = 4

% ?- X #= Y + 1, Y in 1\/5.
%@ X in 2\/6, Y in 1\/5, X#=Y+1

% ?- X*X #= 144.
%@ X in -12\/12

% ?- X #= 2^70 + 1, Y + 1 #= X.
%@ X = 1180591620717411303425, Y = 1180591620717411303424

% ?- X #= 7 // 2 + 7 mod -2 - (-7) div 2.
%@ X = 6

% ?- X #= 1 // 0.
%@ false

% ?- X #= 7 / 2.
%@ error domain_error(clpfd_expression,7/2)

% ?- X in 1..3, X = a.
%@ error type_error(integer,a)

% ?- X in a.
%@ error domain_error(clpfd_domain,a)

% ?- [X,Y] ins 1..3, X #< Y, label([X,Y]).
%@ X = 1, Y = 2
%@ X = 1, Y = 3
%@ X = 2, Y = 3

% ?- X #\= Y, X = Y.
%@ false

% ?- X #= Y #<==> B, X = Y.
%@ Y = X, B = 1, X in inf..sup

% ?- X // Y #= 1 #<==> B, X = 1, Y = 0.
%@ X = 1, Y = 0, B = 0

% ?- X #> Y, Y #> X, X #> 0.
%@ false

% ?- X #> Y, Y #> X, X in 0..1000000000.
%@ false

% ?- X #> Y*Y, Y #> X, X #> 2, var(X), fail.
%@ false

% ?- size(L, 2).
%@ L = [_A,_B]

% ?- next(1 + 1, 1).
%@ true

% ?- next(X, 2).
%@ X = 3

% ?- X in -1..1, zcompare(O, X, 0), member(O, [<, =, >]).
%@ X = -1, O = (<)
%@ X = 0, O = (=)
%@ X = 1, O = (>)

% ?- [X,Y] ins 1..2, Z in 1..3, all_distinct([X,Y,Z]).
%@ Z = 3, X in 1..2, Y in 1..2, all_distinct([X,Y,3])

% ?- [X,Y] ins 1..2, Z in 1..3, all_different([X,Y,Z]).
%@ X in 1..2, Y in 1..2, Z in 1..3, all_different([X,Y,Z])

% ?- pigeons.
%@ true

% ?- serialized([0,S], [3,1]), S in -1..3, indomain(S).
%@ S = -1
%@ S = 3

% ?- X in 1..3, Y in 1..2, findall(X-Y, labeling([ff,bisect], [X,Y]), L), X = 1, Y = 1.
%@ X = 1, Y = 1, L = [1-1,2-1,3-1,1-2,2-2,3-2]

% ?- X in 1..3, Y in 1..2, findall(X-Y, labeling([min], [X,Y]), L), X = 1, Y = 1.
%@ X = 1, Y = 1, L = [1-1,1-2,2-1,3-1,2-2,3-2]

% ?- X in 1..3, Y in 1..2, findall(X-Y, labeling([max,down,enum], [X,Y]), L), X = 1, Y = 1.
%@ X = 1, Y = 1, L = [3-2,3-1,2-2,2-1,1-2,1-1]

% ?- [X,Y] ins 1..2, labeling([max(X+Y), min(Y)], [X,Y]).
%@ X = 2, Y = 2
%@ X = 2, Y = 1
%@ X = 1, Y = 2
%@ X = 1, Y = 1

% ?- X #> 0, label([X]).
%@ error instantiation_error

% ?- labeling([up,down], []).
%@ error domain_error(consistent_labeling_options,[up,down])

% ?- X in 1..3, dif(X, 2), indomain(X).
%@ X = 1
%@ X = 3

% ?- [X,Y] ins 1..2, freeze(X, Y #\= X), label([X,Y]).
%@ X = 1, Y = 2
%@ X = 2, Y = 1

% ?- [X,Y,Z] ins 1..2, freeze(X, Y = Z), labeling([ff], [X,Y,Z]).
%@ X = 1, Y = 1, Z = 1
%@ X = 1, Y = 2, Z = 2
%@ X = 2, Y = 1, Z = 1
%@ X = 2, Y = 2, Z = 2

% ?- X in 1..3, freeze(X, X > 1), labeling([min(X)], [X]).
%@ X = 2
%@ X = 3

% ?- X in 1..3, copy_term(X, Y), X = 1.
%@ X = 1, Y in 1..3

% ?- findall(X-Y, (X #< Y, Y in 1..3), L).
%@ L = [_A-_B], _A in inf..2, _B in 1..3, _A#<_B

% ?- findall(X, dif(X, a), [Y]), Y = a.
%@ false

% ?- bagof(X, freeze(X, write(woken)), [Y]), Y = 1.
%@ Y = 1
%@ output "woken"

% ?- aggregate_all(bag(X), {X > 1}, [Y]), Y = 0.
%@ false

% ?- catch((X in 1..3, throw(ball(X))), ball(Y), true).
%@ Y in 1..3

% ?- catch(catch((X in 1..3, throw(b(X))), b(7), write(inner)), b(2), write(outer)).
%@ true
%@ output "outer"

% ?- transpose([[1,2,3], [4,5,6]], T).
%@ T = [[1,4],[2,5],[3,6]]
