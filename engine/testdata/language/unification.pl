% Unification over rational trees, and how answers are written.

% ?- f(X, g(Y)) = f(Y, g(a)).
%@ X = a, Y = a
% ?- X = Y.
%@ Y = X
% ?- X = f(_, Z, _Hidden), _Hidden = Z.
%@ X = f(_A,Z,Z)
% ?- X = f(X).
%@ X = f(X)
% ?- X = f(X), Y = f(f(Y)), X = Y, X == Y.
%@ X = f(X), Y = X
% ?- X = g(_L), _L = [a|_L].
%@ X = g(_S1), _S1 = [a|_S1]
% ?- unify_with_occurs_check(X, f(X)).
%@ false
% ?- 1 = 1.0.
%@ false
% ?- f(X) \= f(a).
%@ false
% ?- X = (a :- b), Y = 'A b', Z = "text".
%@ X = (a:-b), Y = 'A b', Z = "text"
% ?- X is 2**100, Y is 7/2, Z is 4/2.
%@ X = 1267650600228229401496703205376, Y = 3.5, Z = 2
% ?- compare(A, 1.0, 1), compare(B, f(b), g(a)), compare(C, f(a,a), g(a)).
%@ A = (<), B = (<), C = (>)

% Equal subtrees of an infinite answer are written once.
% ?- X = f(f(X)), Y = f(Y).
%@ X = f(X), Y = X
% ?- X = [a,b,a,b|X].
%@ X = [a,b|X]
% ?- X = f(Y), Y = g(X).
%@ X = f(Y), Y = g(X)
