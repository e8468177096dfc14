% The library's answers, their order and its errors.

% ?- member(X, [a,b,c]).
%@ X = a
%@ X = b
%@ X = c

% ?- memberchk(a, L).
%@ L = [a|_A]

% ?- memberchk(a, foo).
%@ error type_error(list,foo)

% ?- append([X,[b]], [a,b]).
%@ X = [a]

% ?- append(L, [a]).
%@ error instantiation_error

% ?- select(a, L, [x,y]).
%@ L = [a,x,y]
%@ L = [x,a,y]
%@ L = [x,y,a]

% ?- selectchk(a, [b,a,a], R).
%@ R = [b,a]

% ?- permutation([1,2,3], P).
%@ P = [1,2,3]
%@ P = [1,3,2]
%@ P = [2,1,3]
%@ P = [2,3,1]
%@ P = [3,1,2]
%@ P = [3,2,1]

% ?- permutation(P, [1,2,3]).
%@ P = [1,2,3]
%@ P = [1,3,2]
%@ P = [2,1,3]
%@ P = [3,1,2]
%@ P = [2,3,1]
%@ P = [3,2,1]

% ?- reverse(L, [1,2,3]).
%@ L = [3,2,1]

% ?- last([], X).
%@ false

% ?- nth0(I, [a,b], X).
%@ I = 0, X = a
%@ I = 1, X = b

% ?- nth1(0, [a], X).
%@ false

% ?- nth0(-1, [a], X).
%@ false

% ?- nth1(a, [a], X).
%@ error type_error(integer,a)

% ?- nth1(5, [a], X).
%@ false

% ?- nth1(I, L, x, [a,b]).
%@ I = 1, L = [x,a,b]
%@ I = 2, L = [a,x,b]
%@ I = 3, L = [a,b,x]

% ?- nth0(1, [a,b,c], X, R).
%@ X = b, R = [a,c]

% ?- delete([f(1),g,f(2)], f(_), R).
%@ R = [g]

% ?- flatten([a,[B,[]],[[c]]|d], [P,Q,R,S]).
%@ P = a, Q = B, R = c, S = d

% ?- flatten(a, F).
%@ F = [a]

% ?- numlist(3, 1, L).
%@ false

% ?- numlist(1, a, L).
%@ error type_error(integer,a)

% ?- numlist(1, _, L).
%@ error instantiation_error

% ?- sum_list([1,2.5], S).
%@ S = 3.5

% ?- sum_list([a], S).
%@ error type_error(evaluable,a/0)

% ?- max_list([1,3.0,2], M).
%@ M = 3.0

% ?- min_list([], M).
%@ false

% ?- max_member(M, [a,f(x),3]).
%@ M = f(x)

% ?- min_member(M, [a,f(x),3]).
%@ M = 3

% ?- max_member(=<, M, [1+1,2,0+2]).
%@ M = 1+1

% ?- min_member(=<, M, [1+1,2,0+2]).
%@ M = 1+1

% ?- list_to_set([b,a,1,1.0,b,a], S).
%@ S = [b,a,1,1.0]

% ?- clumped([a,a,b,a], C).
%@ C = [a-2,b-1,a-1]

% ?- subset([X], [a,b]).
%@ X = a

% ?- subset(S, [a,b]).
%@ S = []

% ?- union([a,b,a], [c,b], U).
%@ U = [a,a,c,b]

% ?- intersection([a,b,a], [a], I).
%@ I = [a,a]

% ?- subtract([a,b,a,c], [a], R).
%@ R = [b,c]

% ?- maplist(member, [X,Y], [[1,2],[a,b]]).
%@ X = 1, Y = a
%@ X = 1, Y = b
%@ X = 2, Y = a
%@ X = 2, Y = b

% ?- maplist(plus, [1,2], L, [4,4]).
%@ L = [3,2]

% ?- foldl([X,A,B]>>(B = f(A,X)), [1,2], z, R), X = 0, A = 0, B = 0.
%@ X = 0, A = 0, B = 0, R = f(f(z,1),2)

% ?- partition(compare(<, 1), [0,1,2], I, E).
%@ I = [2], E = [0,1]

% ?- convlist(succ, [], L).
%@ L = []

% ?- scanl(plus, [1,2], 0, L).
%@ L = [0,1,3]

% ?- pairs_keys_values(P, [a,b], [1,2]).
%@ P = [a-1,b-2]

% ?- transpose_pairs([a-2,b-1,c-1], T).
%@ T = [1-b,1-c,2-a]

% ?- group_pairs_by_key([a-1,a-2,b-3,a-4], G).
%@ G = [a-[1,2],b-[3],a-[4]]

% ?- predsort([O,_A-_,_B-_]>>compare(O,_A,_B), [b-1,a-2,b-3,c-4,a-5,b-6], L), O = 0.
%@ O = 0, L = [a-2,b-1,c-4]

% ?- predsort([_,_,_]>>fail, [a,b], L).
%@ false

% ?- predsort(compare, [], L).
%@ L = []

% ?- ord_union([a,c], [b,c,d], U, N).
%@ U = [a,b,c,d], N = [b,d]

% ?- ord_intersection([a,b], [b,c], I, D).
%@ I = [b], D = [c]

% ?- ord_symdiff([a,b], [b,c], D).
%@ D = [a,c]

% ?- ord_subset([a,d], [a,b,c]).
%@ false

% ?- ord_add_element([a,c], b, S), ord_del_element(S, a, T).
%@ S = [a,b,c], T = [b,c]

% ?- ord_memberchk(_, [a]).
%@ false

% ?- list_to_assoc([a-1,b-2,c-3,d-4,e-5,f-6], A).
%@ A = t(d,4,-,t(b,2,-,t(a,1,-,t,t),t(c,3,-,t,t)),t(f,6,<,t(e,5,-,t,t),t))

% ?- list_to_assoc([a-1,a-2], A).
%@ error domain_error(unique_key_pairs,[a-1,a-2])

% ?- get_assoc(a, foo, V).
%@ error type_error(btree,foo)

% ?- get_assoc(a, _, V).
%@ error instantiation_error

% ?- foldl([_K,_A,_B]>>put_assoc(_K,_A,0,_B), [5,1,3,9,7,8,2], t, T), del_assoc(7, T, _, U), del_min_assoc(U, K, _, W).
%@ T = t(7,0,<,t(3,0,<,t(1,0,>,t,t(2,0,-,t,t)),t(5,0,-,t,t)),t(9,0,<,t(8,0,-,t,t),t)), U = t(5,0,-,t(2,0,-,t(1,0,-,t,t),t(3,0,-,t,t)),t(9,0,<,t(8,0,-,t,t),t)), K = 1, W = t(5,0,-,t(2,0,>,t,t(3,0,-,t,t)),t(9,0,<,t(8,0,-,t,t),t))

% ?- list_to_assoc([b-2,a-1], _A), gen_assoc(K, _A, V).
%@ K = a, V = 1
%@ K = b, V = 2

% ?- call([_X]>>(Y = _X), 1), Y = 2.
%@ Y = 2

% ?- call({Y}/[_X]>>(Y = _X), 1).
%@ Y = 1

% ?- call([_X]>>plus(_X), 1, 2, Z).
%@ Z = 3

% ?- catch(call([_,_]>>true, 1), error(domain_error(D, _), _), true).
%@ D = lambda_parameters

% ?- call(foo>>true, 1).
%@ error type_error(list,foo)

% ?- must_be(positive_integer, 0).
%@ error type_error(positive_integer,0)

% ?- must_be(positive_integer, a).
%@ error type_error(positive_integer,a)

% ?- must_be(list, [a|_]).
%@ error instantiation_error

% ?- must_be(list(integer), [1,a]).
%@ error type_error(integer,a)

% ?- must_be(boolean, 1).
%@ error type_error(boolean,1)

% ?- must_be(oneof([a,b]), c).
%@ error type_error(oneof([a,b]),c)

% ?- must_be(between(1,3), 4).
%@ error type_error(between(1,3),4)

% ?- must_be(colour, red).
%@ error existence_error(type,colour)

% ?- random_member(X, []).
%@ false

% ?- random_permutation([1,2,3,4], _P), msort(_P, S).
%@ S = [1,2,3,4]

% ?- randseq(5, 5, _L), msort(_L, S).
%@ S = [1,2,3,4,5]

% A program's own definitions do not reach into the library, whose helpers are private.
same_length(mine, mine).
each(mine, mine).

% ?- same_length(X, Y), reverse([1,2], R), maplist(each(mine), [Z]).
%@ X = mine, Y = mine, R = [2,1], Z = mine

% ?- reverse_onto([], [], L).
%@ error existence_error(procedure,reverse_onto/3)

% ?- assertz((a | b)).
%@ error permission_error(modify,static_procedure,('|')/2)

% A tree stays balanced, and holds the keys that a sorted list holds, as random keys come and go.
toggle(_, Tree0-Keys0, Tree-Keys) :-
    Key is random(24),
    (   del_assoc(Key, Tree0, _, Tree)
    ->  selectchk(Key, Keys0, Keys)
    ;   put_assoc(Key, Tree0, x, Tree),
        sort([Key|Keys0], Keys)
    ),
    is_assoc(Tree),
    assoc_to_keys(Tree, Keys).

% ?- length(_Rounds, 120), foldl(toggle, _Rounds, t-[], _).
%@ true

% ?- list_to_heap([3-c, 1-a, 4-d, 2-b, 0-z], _H), get_from_heap(_H, P, K, _R), heap_to_list(_R, L).
%@ P = 0, K = z, L = [1-a,2-b,3-c,4-d]
% ?- foreach(member(X, [1,2]), dif(X, Y)), member(Y, [1,2,3]).
%@ Y = 3
% ?- findall(P, sub_term(P, f(a, g(b))), Ps).
%@ Ps = [f(a,g(b)),a,g(b),b]
% ?- trace, assertion(fail).
%@ error assertion_failed(fail)
