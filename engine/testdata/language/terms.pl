% Taking terms apart, their variables, sorting and counting.

counter(count(0)).
bump(C) :- counter(C), arg(1, C, N), M is N + 1, setarg(1, C, M).

% ?- functor(f(a, b), N, A), functor(1.5, M, B).
%@ N = f, A = 2, M = 1.5, B = 0
% ?- functor(T, f, 2), functor(U, a, 0).
%@ T = f(_A,_B), U = a
% ?- functor(_, _, 1).
%@ error instantiation_error
% ?- functor(_, f, -1).
%@ error domain_error(not_less_than_zero,-1)
% ?- functor(_, 1, 1).
%@ error type_error(atom,1)
% ?- arg(N, f(a, b, a), a).
%@ N = 1
%@ N = 3
% ?- arg(3, f(a, b), _).
%@ false
% ?- arg(1, a, _).
%@ error type_error(compound,a)
% ?- f(a, X) =.. L, T =.. [g, X], U =.. [1].
%@ L = [f,a,X], T = g(X), U = 1
% ?- [a] =.. L.
%@ L = ['.',a,[]]
% ?- _ =.. [f|_].
%@ error instantiation_error
% ?- _ =.. [].
%@ error domain_error(non_empty_list,[])
% ?- _ =.. [f(x), a].
%@ error type_error(atom,f(x))
% ?- compound_name_arguments(T, f, [a]), compound_name_arity(T, N, A).
%@ T = f(a), N = f, A = 1
% ?- compound_name_arity(_, f, 0).
%@ error domain_error(compound_non_zero_arity,f)

% setarg/3 is undone by backtracking, and never changes a clause.
% ?- T = f(a), ( setarg(1, T, b) ; true ).
%@ T = f(b)
%@ T = f(a)
% ?- bump(A), bump(B).
%@ A = count(1), B = count(1)

% ?- copy_term(f(X, Y, X), C).
%@ C = f(_A,_B,_A)
% ?- _X = f(_X, _Y), copy_term(_X, _C), _C =@= _X, _C \== _X.
%@ true
% ?- term_variables(f(X, g(Y, X), Z), Vs).
%@ Vs = [X,Y,Z]
% ?- numbervars(f(X, Y, X), 5, End).
%@ X = F, Y = G, End = 7
% ?- f(X, Y) =@= f(Y, X), f(X, X) \=@= f(X, Y).
%@ true
% ?- subsumes_term(f(X, Y), f(Z, Z)).
%@ true
% ?- subsumes_term(f(Z, Z), f(_, _)).
%@ false
% ?- subsumes_term(X, f(X)).
%@ false
% ?- unifiable(f(X, b), f(a, Y), U).
%@ U = [Y=b,X=a]
% ?- ?=(a, b), \+ ?=(_, b).
%@ true

% ?- sort([c, 1, f(x), 1.0, c, "s"], S), msort([b, a, b], M).
%@ S = [1.0,1,"s",c,f(x)], M = [a,b,b]
% ?- keysort([b-2, a-9, b-1, a-9], S).
%@ S = [a-9,a-9,b-2,b-1]
% ?- keysort([a], _).
%@ error type_error(pair,a)
% ?- sort([a|_], _).
%@ error instantiation_error
% ?- sort(1, @>=, [f(1, a), f(2, b), f(1, c)], S).
%@ S = [f(2,b),f(1,a),f(1,c)]
% ?- sort(1, @>, [f(1, a), f(2, b), f(1, c)], S).
%@ S = [f(2,b),f(1,a)]
% ?- sort(2, @<, [f(a), f(b)], _).
%@ error existence_error(argument,2,f(a))
% ?- sort(0, up, [], _).
%@ error domain_error(order,up)

% ?- length([a, b], N), length(L, N).
%@ N = 2, L = [_A,_B]
% ?- length([a|T], N), ( N >= 2 -> ! ; true ).
%@ T = [], N = 1
%@ T = [_A], N = 2
% ?- length([a, b|_], 1).
%@ false
% ?- length(_, -1).
%@ error domain_error(not_less_than_zero,-1)
% ?- length([a|b], _).
%@ error type_error(list,[a|b])
% ?- length(_, 1000000000000).
%@ memory-limit
% ?- between(1, 3, X).
%@ X = 1
%@ X = 2
%@ X = 3
% ?- between(3, 1, _).
%@ false
% ?- between(9223372036854775807, 9223372036854775808, X).
%@ X = 9223372036854775807
%@ X = 9223372036854775808
% ?- between(1, inf, X), X > 2, !.
%@ X = 3
% ?- between(1, a, _).
%@ error type_error(integer,a)
% ?- succ(X, 1), succ(9223372036854775807, Y), succ(Z, Y).
%@ X = 0, Y = 9223372036854775808, Z = 9223372036854775807
% ?- succ(_, 0).
%@ false
% ?- succ(_, _).
%@ error instantiation_error
% ?- plus(1, 2, A), plus(1, B, 5), plus(C, 1, 0).
%@ A = 3, B = 4, C = -1
% ?- plus(_, _, 1).
%@ error instantiation_error
