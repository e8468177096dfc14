% Priority queues, as skew heaps. A heap is heap(Tree, Size), and a tree is nil or
% t(Priority, Key, Left, Right), with the least priority in the standard order on top.

%! empty_heap(?Heap)
%  Heap has no key.
%  ?- empty_heap(H).
empty_heap(heap(nil, 0)).

%! add_to_heap(+Heap0, +Priority, ?Key, -Heap)
%  Heap is Heap0 with one more key.
%  ?- empty_heap(_E), add_to_heap(_E, 2, b, _H), heap_size(_H, N).
add_to_heap(heap(Tree0, Size0), Priority, Key, heap(Tree, Size)) :-
    meld(Tree0, t(Priority, Key, nil, nil), Tree),
    Size is Size0 + 1.

%! get_from_heap(+Heap0, ?Priority, ?Key, -Heap)
%  Takes out a key of least priority. It fails on an empty heap.
%  ?- list_to_heap([2-b, 1-a], _H), get_from_heap(_H, P, K, _).
get_from_heap(heap(t(Priority, Key, Left, Right), Size0), Priority, Key, heap(Tree, Size)) :-
    meld(Left, Right, Tree),
    Size is Size0 - 1.

meld(nil, Tree, Tree) :- !.
meld(Tree, nil, Tree) :- !.
meld(A, B, Tree) :-
    A = t(P, Key, Left, Right),
    B = t(Q, _, _, _),
    (   P @=< Q
    ->  Tree = t(P, Key, Melded, Left),
        meld(Right, B, Melded)
    ;   meld(B, A, Tree)
    ).

%! min_of_heap(+Heap, ?Priority, ?Key)
%  Key has the least priority.
%  ?- list_to_heap([2-b, 1-a], _H), min_of_heap(_H, P, K).
min_of_heap(heap(t(Priority, Key, _, _), _), Priority, Key).

%! heap_size(+Heap, ?Size)
%  Heap has Size keys.
%  ?- empty_heap(_H), heap_size(_H, N).
heap_size(heap(_, Size), Size).

%! list_to_heap(+Pairs, -Heap)
%  Heap holds the pairs Priority-Key.
%  ?- list_to_heap([2-b, 1-a], _H), heap_to_list(_H, L).
list_to_heap(Pairs, Heap) :- add_pairs(Pairs, heap(nil, 0), Heap).

add_pairs([], Heap, Heap).
add_pairs([Priority-Key|Pairs], Heap0, Heap) :-
    add_to_heap(Heap0, Priority, Key, Heap1),
    add_pairs(Pairs, Heap1, Heap).

%! heap_to_list(+Heap, -Pairs)
%  Pairs are the heap's Priority-Key, least first.
%  ?- list_to_heap([2-b, 3-c, 1-a], _H), heap_to_list(_H, L).
heap_to_list(Heap0, Pairs) :-
    (   get_from_heap(Heap0, Priority, Key, Heap)
    ->  Pairs = [Priority-Key|Rest],
        heap_to_list(Heap, Rest)
    ;   Pairs = []
    ).
