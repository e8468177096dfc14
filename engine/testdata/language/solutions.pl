age(ada, 7).
age(ben, 5).
age(cleo, 7).

% ?- findall(_N, age(_N, 7), L), findall(_N, age(_N, 9), M, [end]).
%@ L = [ada,cleo], M = [end]
% ?- findall(_X, (age(_X, _), !), L).
%@ L = [ada]
% ?- catch(findall(_, _, _), error(E, _), true).
%@ E = instantiation_error
% ?- bagof(_N, age(_N, A), L).
%@ A = 5, L = [ben]
%@ A = 7, L = [ada,cleo]
% ?- bagof(_N, age(_N, 9), L).
%@ false
% ?- setof(_A, _N^age(_N, _A), L).
%@ L = [5,7]
% ?- setof(_A-_Ns, setof(_N, age(_N, _A), _Ns), L).
%@ L = [5-[ben],7-[ada,cleo]]

% Witnesses that are variants of each other make one group.
% ?- bagof(_X, (_X = 1, _Y = f(_Z) ; _X = 2, _Y = g ; _X = 3, _Y = f(_Z)), L).
%@ L = [2]
%@ L = [1,3]

% ?- forall(age(_, _A), _A > 4), \+ forall(age(_, _A), _A > 5).
%@ true
% ?- aggregate_all(r(count, sum(_A), max(_A, _N), min(_A*2), set(_A), bag(_N)), age(_N, _A), R).
%@ R = r(3,19,max(7,ada),10,[5,7],[ada,ben,cleo])
% ?- aggregate_all(max(_A), age(nobody, _A), M).
%@ false
% ?- catch(aggregate_all(mean, true, _), error(E, _), true).
%@ E = domain_error(aggregate_template,mean)
% ?- aggregate(count, _N^age(_N, A), C).
%@ A = 5, C = 1
%@ A = 7, C = 2
% ?- aggregate_all(sum(_A), _A, age(_, _A), S).
%@ S = 12

% ?- once(age(N, _)), ignore(age(M, 7)), ignore(fail), not(age(_, 9)), apply(age, [ben, A]).
%@ N = ada, M = ada, A = 5
% ?- repeat, flag(n, N, N+1), N >= 3, !.
%@ N = 3
% ?- limit(2, between(1, inf, X)), limit(2, offset(1, between(1, inf, Y))).
%@ X = 1, Y = 2
%@ X = 1, Y = 3
%@ X = 2, Y = 2
%@ X = 2, Y = 3
% ?- call_nth(age(N, _), 2).
%@ N = ben
% ?- findnsols(2, _N, age(_N, _), L).
%@ L = [ada,ben]
%@ L = [cleo]
% ?- catch(setup_call_cleanup(write(a), throw(late), write(b)), E, true), \+ call_cleanup(fail, write(c)).
%@ E = late
%@ output "abc"
% ?- catch(shell(ls), error(E, _), true).
%@ E = permission_error(execute,command,ls)
