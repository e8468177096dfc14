% More ways to join and divide text.

%! string_lines(?String, ?Lines)
%  String is the strings of Lines, each followed by a line end. The last one may be missing from String.
%  ?- string_lines("one\ntwo\n", Lines).
string_lines(String, Lines) :-
    (   var(String)
    ->  must_be(list, Lines),
        ended_lines(Lines, Parts),
        atomics_to_string(Parts, String)
    ;   split_string(String, "\n", "\r", Fields),
        (   append(Full, [""], Fields)
        ->  Lines = Full
        ;   Lines = Fields
        )
    ).

ended_lines([], []).
ended_lines([Line|Lines], [Line, "\n"|Parts]) :-
    ended_lines(Lines, Parts).

%! text_concat(?Front, ?Back, ?Whole)
%  It is string_concat/3 if an argument is a string, and else atom_concat/3.
%  ?- text_concat(tea, "pot", Whole).
text_concat(Front, Back, Whole) :-
    (   ( string(Front) ; string(Back) ; string(Whole) )
    ->  string_concat(Front, Back, Whole)
    ;   atom_concat(Front, Back, Whole)
    ).

%! atomic_concat(+Front, +Back, -Atom)
%  Atom is two atoms, strings or numbers, joined.
%  ?- atomic_concat(room, 101, Atom).
atomic_concat(Front, Back, Atom) :-
    atomic_list_concat([Front, Back], Atom).

%! read_term_from_atom(+Atom, -Term, +Options)
%  Reads Term from Atom. The one option is variable_names(Bindings).
%  ?- read_term_from_atom('likes(ann, X)', Term, []).
read_term_from_atom(Atom, Term, Options) :-
    atom_to_term(Atom, Term, Bindings),
    option(variable_names(Bindings), Options, Bindings).
