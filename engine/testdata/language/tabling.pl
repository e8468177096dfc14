:- table left/2, double/2, fib/2, sum//0.
:- table [even/1, odd/1], (open/1, none/0) as variant.

arc(a, b).
arc(b, c).
arc(c, b).

left(X, Z) :- left(X, Y), arc(Y, Z).
left(X, Y) :- arc(X, Y).
% ?- left(a, X).
%@ X = b
%@ X = c
% ?- left(a, X), !, left(a, Y).
%@ X = b, Y = b
%@ X = b, Y = c
% ?- \+ left(c, a), (left(b, a) -> X = yes ; X = no).
%@ X = no

double(X, Z) :- double(X, Y), double(Y, Z).
double(X, Y) :- arc(X, Y).
% ?- double(X, X).
%@ X = b
%@ X = c

fib(0, 0).
fib(1, 1).
fib(N, F) :- N > 1, A is N-1, B is N-2, fib(A, G), fib(B, H), F is G+H.
% ?- fib(1000, _F), Last is _F mod 100000.
%@ Last = 28875

even(0).
even(N) :- odd(M), M < 4, N is M+1.
odd(N) :- even(M), N is M+1.
% ?- odd(N).
%@ N = 1
%@ N = 3
%@ N = 5

sum(S0, S) :- sum(S0, S1), S1 = [+, n|S].
sum([n|S], S).
% ?- sum([n, +, n], Rest).
%@ Rest = [+,n]
%@ Rest = []
% ?- none.
%@ false

% Answers are kept up to the names of their variables.
open(f(_, _)).
open(f(X, X)).
open(f(_, _)).
% ?- open(T).
%@ T = f(_A,_B)
%@ T = f(_A,_A)

% A constraint on the call filters the answers, and not the table.
% ?- dif(X, b), left(a, X), left(a, Y).
%@ X = c, Y = b
%@ X = c, Y = c

% A table whose filling was left by an exception is filled afresh.
:- table risky/1, guarded/1.
risky(1).
risky(N) :- risky(M), N is M+1, (N > 2 -> throw(far) ; true).
% ?- catch(risky(_), A, true), catch(risky(_), B, true), abolish_all_tables.
%@ A = far, B = far
guarded(N) :- guarded(M), M < 1, catch(risky(_), far, N is M+1).
guarded(0).
% ?- guarded(N).
%@ N = 0
%@ N = 1

:- table noisy/0, first/1.
noisy :- write(filled).
% ?- noisy, noisy, write(-), abolish_all_tables, noisy.
%@ true
%@ output "filled-filled"
first(X) :- left(a, X), !.
first(z).
% ?- first(X), left(a, c).
%@ X = b

% What a table cannot do is an error, not a wrong answer.
:- table yin/0, yang/0, either/1, apart/1, wipe/0.
yin :- \+ yang.
yang :- \+ yin.
% ?- catch(yin, error(E, _), true).
%@ E = permission_error(negate,incomplete_table,yin/0)
either(X) :- (either(_) -> X = some ; X = none).
% ?- catch(either(_), error(E, _), true).
%@ E = permission_error(negate,incomplete_table,either/1)
apart(X) :- dif(X, a).
% ?- catch(apart(_), error(type_error(E, _), _), true).
%@ E = free_of_attvar
wipe :- abolish_all_tables.
% ?- catch(wipe, error(E, _), true).
%@ E = permission_error(abolish,incomplete_table,wipe/0)
% ?- _X = f(_X), catch(open(_X), error(type_error(E, _), _), true).
%@ E = acyclic_term
% ?- catch(table(cost(to, min)), error(E, _), true).
%@ E = domain_error(predicate_indicator,cost(to,min))
% ?- catch(table(p/1 as subsumptive), error(E, _), true).
%@ E = domain_error(table_option,subsumptive)
% ?- catch(table(p/q), error(E, _), true).
%@ E = type_error(predicate_indicator,p/q)
