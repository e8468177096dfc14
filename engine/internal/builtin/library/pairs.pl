% Lists of Key-Value pairs, as keysort/2 sorts them.

%! pairs_keys_values(?Pairs, ?Keys, ?Values)
%  Pairs joins each of Keys to the value at the same place in Values.
%  ?- pairs_keys_values(Pairs, [a,b], [1,2]).
pairs_keys_values(Pairs, Keys, Values) :-
    (   nonvar(Pairs)
    ->  unzip(Pairs, Keys, Values)
    ;   zip(Keys, Values, Pairs)
    ).

unzip([], [], []).
unzip([K-V|Pairs], [K|Ks], [V|Vs]) :-
    unzip(Pairs, Ks, Vs).

zip([], [], []).
zip([K|Ks], [V|Vs], [K-V|Pairs]) :-
    zip(Ks, Vs, Pairs).

%! pairs_keys(?Pairs, ?Keys)
%  Keys are the keys of Pairs, in order.
%  ?- pairs_keys([a-1,b-2], Keys).
pairs_keys([], []).
pairs_keys([K-_|Pairs], [K|Ks]) :-
    pairs_keys(Pairs, Ks).

%! pairs_values(?Pairs, ?Values)
%  Values are the values of Pairs, in order.
%  ?- pairs_values([a-1,b-2], Values).
pairs_values([], []).
pairs_values([_-V|Pairs], [V|Vs]) :-
    pairs_values(Pairs, Vs).

%! group_pairs_by_key(+Pairs, -Groups)
%  Groups has a pair Key-Values for each run of identical keys. Sort Pairs first.
%  ?- group_pairs_by_key([a-1,a-2,b-3], Groups).
group_pairs_by_key([], []).
group_pairs_by_key([K-V|Pairs], [K-[V|Vs]|Groups]) :-
    values_under(Pairs, K, Vs, Rest),
    group_pairs_by_key(Rest, Groups).

values_under(Pairs, Key, Values, Rest) :-
    (   Pairs = [K-V|Others],
        K == Key
    ->  Values = [V|Vs],
        values_under(Others, Key, Vs, Rest)
    ;   Values = [],
        Rest = Pairs
    ).

%! transpose_pairs(+Pairs, -Transposed)
%  Transposed has Value-Key for each Key-Value of Pairs, sorted by its new keys.
%  ?- transpose_pairs([a-2,b-1], Transposed).
transpose_pairs(Pairs, Transposed) :-
    unzip(Pairs, Keys, Values),
    zip(Values, Keys, Swapped),
    keysort(Swapped, Transposed).

%! map_list_to_pairs(:Goal, +List, -Pairs)
%  Pairs has Key-X for each X of List, where `call(Goal, X, Key)` gives the key.
%  ?- map_list_to_pairs(length, [[a,b],[c]], Pairs).
map_list_to_pairs(Goal, List, Pairs) :-
    maplist(Goal, List, Keys),
    zip(Keys, List, Pairs).
