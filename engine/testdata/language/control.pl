% Cut, disjunction, if-then-else, negation, call/N and exceptions.

digit(1). digit(2). digit(3).

first(X) :- digit(X), !.
first(0).

% ?- first(X).
%@ X = 1
% ?- first(0).
%@ true
% ?- digit(X), first(Y), X > 1.
%@ X = 2, Y = 1
%@ X = 3, Y = 1

% A cut is transparent in a branch, and opaque in a condition, a negation and a call.
in_branch(X) :- ( digit(X), ! ; X = 9 ).
in_branch(10).
in_condition(X) :- ( digit(X), !, X > 1 -> true ; X = none ).
in_condition(last).

% ?- in_branch(X).
%@ X = 1
% ?- in_condition(X).
%@ X = none
%@ X = last
% ?- digit(X), call(!), X < 3.
%@ X = 1
%@ X = 2
% ?- \+ (digit(X), !, X = 2).
%@ true
% ?- \+ \+ X = 1, X = 2.
%@ X = 2
% ?- ( digit(X) *-> X > 1 ; X = 0 ).
%@ X = 2
%@ X = 3
% ?- ( digit(4) -> true ).
%@ false
% ?- G = digit, call(G, 3).
%@ G = digit
% ?- call((fail, 1)).
%@ error type_error(callable,(fail,1))
% ?- call(_).
%@ error instantiation_error

% ?- catch((digit(X), X > 1, throw(found(X))), found(Y), true).
%@ Y = 2
% ?- catch(digit(X), _, fail), X > 2.
%@ X = 3
% ?- catch(true, _, write(caught)), throw(late).
%@ error late
% ?- catch(catch(throw(a), b, write(inner)), a, write(outer)).
%@ true
%@ output "outer"
% ?- missing(1).
%@ error existence_error(procedure,missing/1)

forever.
forever :- forever.

% ?- forever, write(x).
%@ true
%@ true
%@ ...
%@ output "xx"
