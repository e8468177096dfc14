% The parts of a term.

%! sub_term(?Part, +Term)
%  Part is Term or occurs in it, outermost first.
%  ?- sub_term(P, f(a, g(b))).
sub_term(Term, Term).
sub_term(Part, Term) :-
    compound(Term),
    arg(_, Term, Argument),
    sub_term(Part, Argument).
