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
