% Older names that course files still use.

%! concat_atom(+Parts, ?Atom)
%  The same as atomic_list_concat/2.
%  ?- concat_atom([pro, log], A).
concat_atom(Parts, Atom) :- atomic_list_concat(Parts, Atom).

%! concat_atom(?Parts, +Separator, ?Atom)
%  The same as atomic_list_concat/3.
%  ?- concat_atom([a, b], -, A).
concat_atom(Parts, Separator, Atom) :- atomic_list_concat(Parts, Separator, Atom).

%! concat(?Front, ?Back, ?Atom)
%  The same as atom_concat/3.
%  ?- concat(pro, log, A).
concat(Front, Back, Atom) :- atom_concat(Front, Back, Atom).

%! string_to_list(?String, ?Codes)
%  The same as string_codes/2.
%  ?- string_to_list("ab", Codes).
string_to_list(String, Codes) :- string_codes(String, Codes).

%! checklist(:Goal, ?List)
%  The same as maplist/2.
%  ?- checklist(atom, [a, b]).
checklist(Goal, List) :- maplist(Goal, List).

%! otherwise
%  The same as true/0, for the last condition of an if-then-else.
%  ?- ( 1 > 2 -> X = a ; otherwise -> X = b ).
otherwise.

%! flush
%  The same as flush_output/0.
%  ?- flush.
flush :- flush_output.

%! merge(+Sorted1, +Sorted2, -Merged)
%  Merged is in standard order, and keeps the duplicates.
%  ?- merge([1,4], [2,4], Merged).
merge(Xs, Ys, Merged) :-
    (   Xs = []
    ->  Merged = Ys
    ;   Ys = []
    ->  Merged = Xs
    ;   Xs = [X|Xs1],
        Ys = [Y|Ys1],
        (   X @=< Y
        ->  Merged = [X|Rest],
            merge(Xs1, Ys, Rest)
        ;   Merged = [Y|Rest],
            merge(Xs, Ys1, Rest)
        )
    ).

%! pow(+Base, +Exponent, -Power)
%  The same as `Power is Base ** Exponent`.
%  ?- pow(2, 5, Power).
pow(Base, Exponent, Power) :- Power is Base ** Exponent.

%! unknown(-Old, +New)
%  Reads and sets the flag unknown, whose value error is here called trace.
%  ?- unknown(Old, fail).
unknown(Old, New) :-
    current_prolog_flag(unknown, Was),
    ( Was == error -> Old = trace ; Old = Was ),
    ( New == trace -> Value = error ; Value = New ),
    set_prolog_flag(unknown, Value).
