% The parts of a term.

%! sub_term(?Part, +Term)
%  Part is Term or occurs in it, outermost first.
%  ?- sub_term(P, f(a, g(b))).
sub_term(Term, Term).
sub_term(Part, Term) :-
    compound(Term),
    arg(_, Term, Argument),
    sub_term(Part, Argument).

%! contains_term(+Part, +Term)
%! free_of_term(+Part, +Term)
%  Some part of Term unifies with Part; or none does.
%  ?- contains_term(b, f(a, g(b))).
contains_term(Part, Term) :-
    sub_term(Part, Term),
    !.

free_of_term(Part, Term) :-
    \+ sub_term(Part, Term).

%! occurrences_of_term(@Part, @Term, -Count)
%  Count parts of Term unify with Part.
%  ?- occurrences_of_term(a, f(a, g(a)), Count).
occurrences_of_term(Part, Term, Count) :-
    count_parts([Term], Part, 0, Count).

count_parts([], _, Count, Count).
count_parts([Term|Terms], Part, Count0, Count) :-
    (   Term \= Part
    ->  Count1 = Count0
    ;   Count1 is Count0 + 1
    ),
    (   compound(Term)
    ->  Term =.. [_|Arguments],
        append(Arguments, Terms, ToDo)
    ;   ToDo = Terms
    ),
    count_parts(ToDo, Part, Count1, Count).
