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
%@ E = domain_error(tabled_mode,to)
% ?- catch(table(p/1 as subsumptive), error(E, _), true).
%@ E = domain_error(table_option,subsumptive)
% ?- catch(table(p/q), error(E, _), true).
%@ E = type_error(predicate_indicator,p/q)

% Modes keep one answer for each value of the other arguments, round a cycle too.
:- table cost(_, _, min), span(_, min, max), early(_, first), late(_, last).
:- table route(_, _, lattice(shorter/3)), least(_, po('<'/2)).
road(a, b, 7). road(a, c, 1). road(c, b, 2). road(b, a, 1).
cost(X, Y, C) :- road(X, Y, C).
cost(X, Z, C) :- cost(X, Y, A), road(Y, Z, B), C is A + B.
% ?- setof(Y-C, cost(a, Y, C), Costs).
%@ Costs = [a-4,b-3,c-1]
% ?- catch(cost(a, b, 7), error(E, _), true).
%@ E = uninstantiation_error(7)
span(X, C, C) :- road(X, _, C).
% ?- span(a, Low, High).
%@ Low = 1, High = 7
early(X, Y) :- road(X, Y, _).
late(X, Y) :- late(X, Y).
late(X, Y) :- road(X, Y, _).
% ?- early(a, E), late(a, L).
%@ E = b, L = c
route(X, Y, [X,Y]) :- road(X, Y, _).
route(X, Z, [X|R]) :- road(X, Y, _), route(Y, Z, R).
shorter(P, Q, R) :- length(P, M), length(Q, N), ( M =< N -> R = P ; R = Q ).
% ?- route(c, c, R).
%@ R = [c,b,a,c]
least(X, C) :- road(X, _, C).
% ?- least(a, C).
%@ C = 1
