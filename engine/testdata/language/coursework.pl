:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).

% References to clauses.
:- dynamic pet/1.
pet(cat).
pet(dog).
% ?- clause(pet(cat), true, _R), erase(_R), findall(P, pet(P), Ps), \+ erase(_R).
%@ Ps = [dog]
% ?- asserta((pet(X) :- X = owl), _R), nth_clause(_, N, _R), clause(pet(owl), Body, _R).
%@ N = 1, Body = (owl=owl)

twice(G) :- G, \+ G.
% ?- clause(twice(a), Body).
%@ Body = (call(a),\+call(a))
% ?- \+ clause((a ; b), _), \+ retract(unseen(_)), \+ unseen(_).
%@ true

% ?- format(atom(A), "<~@|~w|~@>", [write(a), b, (member(X, [c,d]), write(X))]), var(X).
%@ A = '<a|b|c>'
% ?- set_prolog_flag(unknown, warning), \+ nowhere, unknown(Old, trace).
%@ Old = warning
%@ output "Warning: Unknown procedure: nowhere/0\n"

noun --> [cat].
plural, noun --> [cats].
% ?- phrase(plural, [cats, sleep], Rest).
%@ Rest = [cat,sleep]
% ?- phrase(sequence(`[`, xinteger, `,`, `]`, L), `[a,1f]`).
%@ L = [10,31]
% ?- \+ phrase(sequence(integer, `,`, _), `1,`, _), phrase(sequence(integer, `-`, [1,2]), _Cs), atom_codes(A, _Cs).
%@ A = '1-2'

% ?- list_to_rbtree([d-4,a-1,c-3,b-2,e-5], _T), findall(K-P-N, (rb_in(K, _, _T), rb_previous(_T, K, P, _), rb_next(_T, K, N, _)), L).
%@ L = [b-a-c,c-b-d,d-c-e]
% ?- findall(I-V, ({X >= 0, Y >= 0, 2*X + 2*Y =< 7, X =< 2}, bb_inf([X,Y], -3*X - 2*Y, I, V)), L).
%@ L = [-8-[2,1]]
% ?- findall(I, ({X > 1}, bb_inf([X], X, I)), L).
%@ L = [2]
% ?- call_residue_vars((freeze(_, fail), dif(_X, a), _X = b), _Vs), length(_Vs, N).
%@ N = 1, freeze(_A,fail)
