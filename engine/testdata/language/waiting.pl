% dif/2 is decided as soon as it can be.
% ?- dif(a, b), \+ dif(f(X), f(X)).
%@ true
% ?- dif(X, Y), X = Z, Y = Z.
%@ false
% ?- dif(X, a), (X = a ; X = b).
%@ X = b
% ?- (dif(X, a), fail ; X = a).
%@ X = a
% ?- dif(X, a), same(X, a).
%@ false
same(X, X).

% Answers show it simplified, and without what is dead or implied.
% ?- dif(g(X, b, Y), g(a, b, c)).
%@ dif(f(X,Y),f(a,c))
% ?- dif(X-Y, a-b), X = a.
%@ X = a, dif(Y,b)
% ?- dif(X-Y, a-b), X = c.
%@ X = c
% ?- dif(X, Y), dif(Y, X), dif(s(X), s(Y)).
%@ dif(X,Y)
% ?- dif(X-Y, a-b), dif(Y, b).
%@ dif(Y,b)
% ?- dif(X, a), dif(Y, a), X = Y.
%@ Y = X, dif(X,a)
% ?- dif(_, a).
%@ true

% Rational trees.
% ?- dif(X, Y), X = f(X), Y = f(f(Y)).
%@ false
% ?- dif(X, f(X)), X = f(X).
%@ false
% ?- dif(X, f(X)).
%@ dif(X,f(X))

% Frozen goals wake in the order of binding, then of freezing.
% ?- freeze(X, write(x)), freeze(Y, write(y)), freeze(Y, write(z)), Y-X = 1-2.
%@ X = 2, Y = 1
%@ output "yzx"
% ?- same(X, X), freeze(Y, write(a)), freeze(X, write(b)), freeze(Y, write(c)), X = Y, X = 1.
%@ X = 1, Y = 1
%@ output "acb"
% ?- freeze(X, (Y = 1 ; Y = 2)), freeze(X, !), X = a.
%@ X = a, Y = 1
%@ X = a, Y = 2
% ?- freeze(X, write(woken)), greet(X).
%@ X = you
%@ output "wokenbody"
greet(you) :- write(body).
% ?- catch((freeze(X, throw(up)), X = 1), B, true).
%@ B = up

% A goal that never wakes is part of the answer, wherever its variable is.
% ?- freeze(X, fail).
%@ freeze(X,fail)
% ?- stranded.
%@ dif(_A,a), freeze(_A,fail)
stranded :- dif(X, a), freeze(X, fail).

% ?- when(ground(X+Y), Z is X+Y), X = 1.
%@ X = 1, when(ground(1+Y),Z is 1+Y)
% ?- when((nonvar(X) ; nonvar(Y)), write(once)), X-Y = 1-2.
%@ X = 1, Y = 2
%@ output "once"
% ?- when((nonvar(X), nonvar(Y)), write(both)), Y = 1, write(-), X = 2.
%@ X = 2, Y = 1
%@ output "-both"
% ?- when(?=(X, Y), write(same)), X = Y.
%@ Y = X
%@ output "same"
% ?- when(?=(X-A, Y-B), write(apart)), A = 1, write(-), B = 2.
%@ A = 1, B = 2
%@ output "-apart"
% ?- catch(when(_, true), error(E, _), true).
%@ E = instantiation_error
% ?- catch(when((ground(a) ; odd(1)), true), error(E, _), true).
%@ E = domain_error(when_condition,odd(1))
% ?- _C = (_C, _C), catch(when(_C, true), error(E, _), true).
%@ E = resource_error(when_condition)

% ?- frozen(_, G).
%@ G = true
% ?- freeze(X, true), frozen(X, G), X = 1.
%@ X = 1, G = freeze(1,true)
% ?- ?=(a, b), ?=(X, X), \+ ?=(X, a).
%@ true
% ?- unifiable(f(X, b), f(a, Y), U).
%@ U = [Y=b,X=a]

% A test that unifies runs the goals that it wakes.
% ?- freeze(N, N > 5), N \= 3, \+ N \= 7, N = 8.
%@ N = 8
% ?- when(ground(X), X > 1), delete([1, 2], X, L), X = 2.
%@ X = 2, L = [1]
% ?- freeze(X, X > 1), \+ subsumes_term(X, 1), subsumes_term(X, 2), X = 3.
%@ X = 3
% ?- dif(X, a), \+ subsumes_term(X, a), X = b.
%@ X = b
% ?- freeze(_X, _X > 0), \+ flag(refused, _X, 5), flag(refused, N, N), _X = 1.
%@ N = 0
