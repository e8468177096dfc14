% Maps from keys to values, as AVL trees.
%
% The empty tree is t. A node is t(Key, Value, Lean, Left, Right), where Lean is
% < if Left is the taller by one, > if Right is, and - if neither is.

%! empty_assoc(?Assoc)
%  Assoc has no keys.
%  ?- empty_assoc(A).
empty_assoc(t).

%! is_assoc(@Term)
%  Term is a balanced tree with its keys in order.
%  ?- list_to_assoc([a-1], _A), is_assoc(_A).
is_assoc(Term) :-
    acyclic_term(Term),
    height(Term, _),
    assoc_to_keys(Term, Keys),
    is_ordset(Keys).

height(Tree, Height) :-
    (   Tree == t
    ->  Height = 0
    ;   nonvar(Tree),
        Tree = t(_, _, Lean, Left, Right),
        height(Left, L),
        height(Right, R),
        lean(L, R, Actual, Height),
        Lean == Actual
    ).

% lean(+LeftHeight, +RightHeight, -Lean, -Height) fails if a node would be out of balance.
lean(L, R, Lean, Height) :-
    Difference is R - L,
    memberchk(Difference-Lean, [0-(-), 1-(>), (-1)-(<)]),
    Height is max(L, R) + 1.

must_be_assoc(Term) :-
    (   var(Term)
    ->  instantiation_error(Term)
    ;   ( Term = t ; Term = t(_, _, _, _, _) )
    ->  true
    ;   type_error(btree, Term)
    ).

%! get_assoc(+Key, +Assoc, ?Value)
%  Assoc maps Key to Value.
%  ?- list_to_assoc([a-1,b-2], _A), get_assoc(b, _A, V).
get_assoc(Key, Assoc, Value) :-
    must_be_assoc(Assoc),
    look_up(Assoc, Key, Value).

look_up(t(K, V, _, Left, Right), Key, Value) :-
    (   Key @< K
    ->  look_up(Left, Key, Value)
    ;   Key @> K
    ->  look_up(Right, Key, Value)
    ;   Value = V
    ).

%! get_assoc(+Key, +Assoc, ?Old, -NewAssoc, ?New)
%  Assoc maps Key to Old, and NewAssoc differs only in mapping it to New.
%  ?- list_to_assoc([a-1], _A), get_assoc(a, _A, Old, B, 2).
get_assoc(Key, Assoc, Old, NewAssoc, New) :-
    get_assoc(Key, Assoc, Old),
    put_assoc(Key, Assoc, New, NewAssoc).

%! gen_assoc(?Key, +Assoc, ?Value)
%  Assoc maps Key to Value. It gives the keys in order.
%  ?- list_to_assoc([b-2,a-1], _A), gen_assoc(K, _A, V).
gen_assoc(Key, Assoc, Value) :-
    must_be_assoc(Assoc),
    (   ground(Key)
    ->  look_up(Assoc, Key, Value)
    ;   entry(Assoc, Key, Value)
    ).

entry(t(K, V, _, Left, Right), Key, Value) :-
    (   entry(Left, Key, Value)
    ;   Key-Value = K-V
    ;   entry(Right, Key, Value)
    ).

%! put_assoc(+Key, +Assoc, ?Value, -NewAssoc)
%  NewAssoc is Assoc with Key mapped to Value, in place of any value that it had.
%  ?- empty_assoc(_A), put_assoc(a, _A, 1, B).
put_assoc(Key, Assoc, Value, NewAssoc) :-
    must_be_assoc(Assoc),
    insert(Assoc, Key, Value, Tree, _),
    NewAssoc = Tree.

% The last argument of insert/5 and of its kin says how the height has changed:
% same, taller or shorter.
insert(t, Key, Value, t(Key, Value, -, t, t), taller).
insert(t(K, V, Lean, L, R), Key, Value, Tree, Change) :-
    (   Key @< K
    ->  insert(L, Key, Value, NewL, Below),
        rebalance(Below, <, t(K, V, Lean, NewL, R), Tree, Change)
    ;   Key @> K
    ->  insert(R, Key, Value, NewR, Below),
        rebalance(Below, >, t(K, V, Lean, L, NewR), Tree, Change)
    ;   Tree = t(K, Value, Lean, L, R),
        Change = same
    ).

% rebalance(+Below, +Side, +Node, -Tree, -Change): the height on one Side of Node
% has changed as Below says, and its Lean does not show that yet.
rebalance(same, _, Tree, Tree, same).
rebalance(taller, Side, Node, Tree, Change) :-
    tilt(Side, Node, Tree),
    (   Tree = t(_, _, -, _, _)
    ->  Change = same
    ;   Change = taller
    ).
rebalance(shorter, Side, Node, Tree, Change) :-
    opposite(Side, Other),
    tilt(Other, Node, Tree),
    (   Tree = t(_, _, -, _, _)
    ->  Change = shorter
    ;   Change = same
    ).

opposite(<, >).
opposite(>, <).

tilt(Side, t(K, V, Lean, L, R), Tree) :-
    (   Lean == (-)
    ->  Tree = t(K, V, Side, L, R)
    ;   Lean \== Side
    ->  Tree = t(K, V, -, L, R)
    ;   Side == (<)
    ->  L = t(LK, LV, Inner, A, B),
        rotate_right(Inner, A, LK, LV, B, K, V, R, Tree)
    ;   R = t(RK, RV, Inner, B, C),
        rotate_left(Inner, L, K, V, B, RK, RV, C, Tree)
    ).

% A rotation takes the lean of the taller child, then three subtrees and the two
% entries between them, from left to right.
rotate_right(<, A, K1, V1, B, K2, V2, C, t(K1, V1, -, A, t(K2, V2, -, B, C))).
rotate_right(-, A, K1, V1, B, K2, V2, C, t(K1, V1, >, A, t(K2, V2, <, B, C))).
rotate_right(>, A, K1, V1, B, K2, V2, C, Tree) :-
    lift_middle(A, K1, V1, B, K2, V2, C, Tree).

rotate_left(>, A, K1, V1, B, K2, V2, C, t(K2, V2, -, t(K1, V1, -, A, B), C)).
rotate_left(-, A, K1, V1, B, K2, V2, C, t(K2, V2, <, t(K1, V1, >, A, B), C)).
rotate_left(<, A, K1, V1, B, K2, V2, C, Tree) :-
    lift_middle(A, K1, V1, B, K2, V2, C, Tree).

lift_middle(A, K1, V1, t(K, V, Lean, B1, B2), K2, V2, C, Tree) :-
    halves_lean(Lean, Left, Right),
    Tree = t(K, V, -, t(K1, V1, Left, A, B1), t(K2, V2, Right, B2, C)).

halves_lean(<, -, >).
halves_lean(-, -, -).
halves_lean(>, <, -).

%! del_assoc(+Key, +Assoc, ?Value, -NewAssoc)
%  Assoc maps Key to Value, and NewAssoc is Assoc without Key.
%  ?- list_to_assoc([a-1,b-2], _A), del_assoc(a, _A, V, B).
del_assoc(Key, Assoc, Value, NewAssoc) :-
    remove(Assoc, Key, Value, Tree, _),
    NewAssoc = Tree.

remove(t(K, V, Lean, L, R), Key, Value, Tree, Change) :-
    (   Key @< K
    ->  remove(L, Key, Value, NewL, Below),
        rebalance(Below, <, t(K, V, Lean, NewL, R), Tree, Change)
    ;   Key @> K
    ->  remove(R, Key, Value, NewR, Below),
        rebalance(Below, >, t(K, V, Lean, L, NewR), Tree, Change)
    ;   Value = V,
        remove_root(Lean, L, R, Tree, Change)
    ).

% The root's place goes to its neighbour on the taller side.
remove_root(Lean, L, R, Tree, Change) :-
    (   L == t
    ->  Tree = R,
        Change = shorter
    ;   Lean == (>)
    ->  min_assoc(R, K, V),
        remove(R, K, V, NewR, Below),
        rebalance(Below, >, t(K, V, Lean, L, NewR), Tree, Change)
    ;   max_assoc(L, K, V),
        remove(L, K, V, NewL, Below),
        rebalance(Below, <, t(K, V, Lean, NewL, R), Tree, Change)
    ).

%! min_assoc(+Assoc, -Key, -Value)
%  Key is the least key of Assoc, and Value is its value.
%  ?- list_to_assoc([a-1,b-2], _A), min_assoc(_A, K, V).
min_assoc(t(K, V, _, Left, _), Key, Value) :-
    (   Left = t
    ->  Key-Value = K-V
    ;   min_assoc(Left, Key, Value)
    ).

%! max_assoc(+Assoc, -Key, -Value)
%  Key is the greatest key of Assoc, and Value is its value.
%  ?- list_to_assoc([a-1,b-2], _A), max_assoc(_A, K, V).
max_assoc(t(K, V, _, _, Right), Key, Value) :-
    (   Right = t
    ->  Key-Value = K-V
    ;   max_assoc(Right, Key, Value)
    ).

%! del_min_assoc(+Assoc, -Key, -Value, -NewAssoc)
%  As min_assoc/3, and NewAssoc is Assoc without Key.
%  ?- list_to_assoc([a-1,b-2], _A), del_min_assoc(_A, K, V, B).
del_min_assoc(Assoc, Key, Value, NewAssoc) :-
    min_assoc(Assoc, Key, Value),
    del_assoc(Key, Assoc, Value, NewAssoc).

%! del_max_assoc(+Assoc, -Key, -Value, -NewAssoc)
%  As max_assoc/3, and NewAssoc is Assoc without Key.
%  ?- list_to_assoc([a-1,b-2], _A), del_max_assoc(_A, K, V, B).
del_max_assoc(Assoc, Key, Value, NewAssoc) :-
    max_assoc(Assoc, Key, Value),
    del_assoc(Key, Assoc, Value, NewAssoc).

%! list_to_assoc(+Pairs, -Assoc)
%  Assoc holds the Key-Value pairs of a list. A repeated key is an error.
%  ?- list_to_assoc([b-2,a-1], A).
list_to_assoc(Pairs, Assoc) :-
    must_be(list, Pairs),
    keysort(Pairs, Sorted),
    (   pairs_to_tree(Sorted, Tree)
    ->  Assoc = Tree
    ;   domain_error(unique_key_pairs, Pairs)
    ).

%! ord_list_to_assoc(+Pairs, -Assoc)
%  As list_to_assoc/2, for pairs that are already sorted by key.
%  ?- ord_list_to_assoc([a-1,b-2], A).
ord_list_to_assoc(Pairs, Assoc) :-
    must_be(list, Pairs),
    (   pairs_to_tree(Pairs, Tree)
    ->  Assoc = Tree
    ;   domain_error(key_ordered_pairs, Pairs)
    ).

pairs_to_tree(Pairs, Tree) :-
    pairs_keys(Pairs, Keys),
    is_ordset(Keys),
    length(Pairs, Size),
    build_tree(Size, Pairs, [], Tree, _).

build_tree(Size, Pairs, Rest, Tree, Height) :-
    (   Size =:= 0
    ->  Tree = t,
        Height = 0,
        Rest = Pairs
    ;   LeftSize is Size // 2,
        RightSize is Size - LeftSize - 1,
        build_tree(LeftSize, Pairs, [K-V|Later], Left, L),
        build_tree(RightSize, Later, Rest, Right, R),
        lean(L, R, Lean, Height),
        Tree = t(K, V, Lean, Left, Right)
    ).

%! assoc_to_list(+Assoc, -Pairs)
%  Pairs lists each Key-Value of Assoc, in the order of the keys.
%  ?- list_to_assoc([b-2,a-1], _A), assoc_to_list(_A, Pairs).
assoc_to_list(Assoc, Pairs) :-
    must_be_assoc(Assoc),
    in_order(Assoc, Pairs, []).

in_order(t, Pairs, Pairs).
in_order(t(K, V, _, Left, Right), Pairs, Rest) :-
    in_order(Left, Pairs, [K-V|Later]),
    in_order(Right, Later, Rest).

%! assoc_to_keys(+Assoc, -Keys)
%  Keys lists the keys of Assoc in order.
%  ?- list_to_assoc([b-2,a-1], _A), assoc_to_keys(_A, Keys).
assoc_to_keys(Assoc, Keys) :-
    assoc_to_list(Assoc, Pairs),
    pairs_keys(Pairs, Keys).

%! assoc_to_values(+Assoc, -Values)
%  Values lists the values of Assoc in the order of their keys.
%  ?- list_to_assoc([b-2,a-1], _A), assoc_to_values(_A, Values).
assoc_to_values(Assoc, Values) :-
    assoc_to_list(Assoc, Pairs),
    pairs_values(Pairs, Values).

%! map_assoc(:Goal, +Assoc)
%  `call(Goal, Value)` holds for each value of Assoc.
%  ?- list_to_assoc([a-1,b-2], _A), map_assoc(integer, _A).
map_assoc(Goal, Assoc) :-
    assoc_to_values(Assoc, Values),
    maplist(Goal, Values).

%! map_assoc(:Goal, +Assoc, -NewAssoc)
%  NewAssoc has the keys of Assoc, with the values that `call(Goal, Old, New)` gives.
%  ?- list_to_assoc([a-1], _A), map_assoc(succ, _A, B).
map_assoc(Goal, Assoc, NewAssoc) :-
    must_be_assoc(Assoc),
    map_tree(Assoc, Goal, NewAssoc).

map_tree(t, _, t).
map_tree(t(K, V, Lean, L, R), Goal, t(K, NewV, Lean, NewL, NewR)) :-
    map_tree(L, Goal, NewL),
    call(Goal, V, NewV),
    map_tree(R, Goal, NewR).
