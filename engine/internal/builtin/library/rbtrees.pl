% The interface of red-black trees, over the balanced trees of library(assoc).

%! rb_new(-Tree)
%! rb_empty(?Tree)
%  Tree has no keys. It is an assoc, and prints as one.
%  ?- rb_new(Tree).
rb_new(t).
rb_empty(t).

%! is_rbtree(@Term)
%  Term is a balanced tree with its keys in order.
%  ?- list_to_rbtree([a-1], _T), is_rbtree(_T).
is_rbtree(Term) :- is_assoc(Term).

%! list_to_rbtree(+Pairs, -Tree)
%! ord_list_to_rbtree(+Pairs, -Tree)
%  Tree maps the key of each pair to its value.
%  ?- list_to_rbtree([b-2,a-1], _T), rb_keys(_T, Keys).
list_to_rbtree(Pairs, Tree) :-
    sort(1, @<, Pairs, Sorted),
    ord_list_to_assoc(Sorted, Tree).
ord_list_to_rbtree(Pairs, Tree) :- ord_list_to_assoc(Pairs, Tree).

%! rb_lookup(+Key, ?Value, +Tree)
%! rb_in(?Key, ?Value, +Tree)
%  Tree maps Key to Value. rb_in/3 also lists the keys, in order.
%  ?- list_to_rbtree([a-1,b-2], _T), rb_in(Key, Value, _T).
rb_lookup(Key, Value, Tree) :- get_assoc(Key, Tree, Value).
rb_in(Key, Value, Tree) :- gen_assoc(Key, Tree, Value).

%! rb_insert(+Tree, +Key, ?Value, -NewTree)
%! rb_insert_new(+Tree, +Key, ?Value, -NewTree)
%  NewTree also maps Key to Value. If Tree has Key, the first replaces its value and the second fails.
%  ?- rb_new(_T), rb_insert(_T, a, 1, _U), rb_lookup(a, Value, _U).
rb_insert(Tree0, Key, Value, Tree) :- put_assoc(Key, Tree0, Value, Tree).
rb_insert_new(Tree0, Key, Value, Tree) :-
    \+ get_assoc(Key, Tree0, _),
    put_assoc(Key, Tree0, Value, Tree).

%! rb_update(+Tree, +Key, ?New, -NewTree)
%! rb_update(+Tree, +Key, ?Old, ?New, -NewTree)
%! rb_apply(+Tree, +Key, :Goal, -NewTree)
%  Replace the value of a key that Tree has. rb_apply/4 finds New by `call(Goal, Old, New)`.
%  ?- list_to_rbtree([a-1], _T), rb_apply(_T, a, succ, _U), rb_visit(_U, Pairs).
rb_update(Tree0, Key, New, Tree) :- get_assoc(Key, Tree0, _, Tree, New).
rb_update(Tree0, Key, Old, New, Tree) :- get_assoc(Key, Tree0, Old, Tree, New).
rb_apply(Tree0, Key, Goal, Tree) :-
    get_assoc(Key, Tree0, Old, Tree, New),
    call(Goal, Old, New).

%! rb_delete(+Tree, +Key, -NewTree)
%! rb_delete(+Tree, +Key, ?Value, -NewTree)
%! rb_del_min(+Tree, -Key, -Value, -NewTree)
%! rb_del_max(+Tree, -Key, -Value, -NewTree)
%  NewTree is Tree without a given key, its least or its greatest.
%  ?- list_to_rbtree([a-1,b-2], _T), rb_del_min(_T, Key, Value, _).
rb_delete(Tree0, Key, Tree) :- del_assoc(Key, Tree0, _, Tree).
rb_delete(Tree0, Key, Value, Tree) :- del_assoc(Key, Tree0, Value, Tree).
rb_del_min(Tree0, Key, Value, Tree) :- del_min_assoc(Tree0, Key, Value, Tree).
rb_del_max(Tree0, Key, Value, Tree) :- del_max_assoc(Tree0, Key, Value, Tree).

%! rb_min(+Tree, -Key, -Value)
%! rb_max(+Tree, -Key, -Value)
%! rb_next(+Tree, +Key, -Next, -Value)
%! rb_previous(+Tree, +Key, -Previous, -Value)
%  The least or the greatest key, or the one after or before a key of Tree, with its value.
%  ?- list_to_rbtree([a-1,b-2], _T), rb_next(_T, a, Key, Value).
rb_min(Tree, Key, Value) :- min_assoc(Tree, Key, Value).
rb_max(Tree, Key, Value) :- max_assoc(Tree, Key, Value).
rb_next(Tree, Key, Next, Value) :- neighbour(Tree, Key, <, none, Next-Value).
rb_previous(Tree, Key, Previous, Value) :- neighbour(Tree, Key, >, none, Previous-Value).

% neighbour(+Tree, +Key, +Order, +Nearest, -Pair): Nearest is the best pair above Tree.
neighbour(t(K, V, _, Left, Right), Key, Order, Nearest, Pair) :-
    compare(Side, Key, K),
    (   Side == (=)
    ->  (   Order == (<), min_assoc(Right, K1, V1)
        ->  Pair = K1-V1
        ;   Order == (>), max_assoc(Left, K1, V1)
        ->  Pair = K1-V1
        ;   Pair = Nearest
        )
    ;   ( Side == (<) -> Below = Left ; Below = Right ),
        ( Side == Order -> Nearer = K-V ; Nearer = Nearest ),
        neighbour(Below, Key, Order, Nearer, Pair)
    ).

%! rb_visit(+Tree, -Pairs)
%! rb_keys(+Tree, -Keys)
%! rb_size(+Tree, -Size)
%  The pairs or the keys of Tree, in order, or their number.
%  ?- list_to_rbtree([b-2,a-1], _T), rb_visit(_T, Pairs).
rb_visit(Tree, Pairs) :- assoc_to_list(Tree, Pairs).
rb_keys(Tree, Keys) :- assoc_to_keys(Tree, Keys).
rb_size(Tree, Size) :-
    assoc_to_keys(Tree, Keys),
    length(Keys, Size).

%! rb_map(+Tree, :Goal)
%! rb_map(+Tree, :Goal, -NewTree)
%! rb_partial_map(+Tree, +Keys, :Goal, -NewTree)
%! rb_fold(:Goal, +Tree, +State0, -State)
%  As maplist/2 and maplist/3 on the values, or on those of Keys; and as foldl/4 on the pairs.
%  ?- list_to_rbtree([a-1,b-2], _T), rb_map(_T, succ, _U), rb_visit(_U, Pairs).
rb_map(Tree, Goal) :- map_assoc(Goal, Tree).
rb_map(Tree0, Goal, Tree) :- map_assoc(Goal, Tree0, Tree).
rb_partial_map(Tree, [], _, Tree).
rb_partial_map(Tree0, [Key|Keys], Goal, Tree) :-
    rb_apply(Tree0, Key, Goal, Tree1),
    rb_partial_map(Tree1, Keys, Goal, Tree).
rb_fold(Goal, Tree, State0, State) :-
    assoc_to_list(Tree, Pairs),
    foldl(Goal, Pairs, State0, State).

%! rb_clone(+Tree, -NewTree, -Pairs)
%  NewTree has the keys of Tree with new variables as values, and Pairs lists them.
%  ?- list_to_rbtree([a-1], _T), rb_clone(_T, _, Pairs).
rb_clone(Tree0, Tree, Pairs) :-
    assoc_to_keys(Tree0, Keys),
    pairs_keys(Pairs, Keys),
    ord_list_to_assoc(Pairs, Tree).
