% The recorded database. Its records are the clauses of '$record'/2, so a trace
% shows them come and go.

%! recorda(+Key, +Term)
%! recordz(+Key, +Term)
%! recorda(+Key, +Term, -Reference)
%! recordz(+Key, +Term, -Reference)
%  Keeps a copy of Term as the first, or the last, record under Key. Of a compound Key only the name and arity count.
%  ?- recordz(pet, cat), recorda(pet, dog), recorded(pet, X).
recorda(Key, Term) :-
    recorda(Key, Term, _).

recordz(Key, Term) :-
    recordz(Key, Term, _).

recorda(Key, Term, Reference) :-
    key_skeleton(Key, Skeleton),
    asserta('$record'(Skeleton, Term), Reference).

recordz(Key, Term, Reference) :-
    key_skeleton(Key, Skeleton),
    assertz('$record'(Skeleton, Term), Reference).

key_skeleton(Key, Skeleton) :-
    functor(Key, Name, Arity),
    functor(Skeleton, Name, Arity).

%! recorded(?Key, ?Term)
%! recorded(?Key, ?Term, ?Reference)
%  Term is recorded under Key.
%  ?- recordz(pet, cat), recorded(Key, X).
recorded(Key, Term) :-
    recorded(Key, Term, _).

recorded(Key, Term, Reference) :-
    clause('$record'(Key, Term), true, Reference).

%! instance(+Reference, -Term)
%  Term is the record or the clause that has this reference.
%  ?- recordz(pet, cat, _Reference), instance(_Reference, Term).
instance(Reference, Term) :-
    must_be(nonvar, Reference),
    clause(Head, Body, Reference),
    (   Head = '$record'(_, Record)
    ->  Term = Record
    ;   Term = (Head :- Body)
    ).

%! nth_clause(?Head, ?Number, ?Reference)
%  Reference is that of clause Number of the predicate of Head.
%  ?- assertz(seen(a)), assertz(seen(b)), nth_clause(seen(_), 2, _Reference), clause(Head, _, _Reference).
nth_clause(Head, Number, Reference) :-
    ( var(Reference) -> Known = Head ; clause(Known, _, Reference) ),
    key_skeleton(Known, Skeleton),
    findall(Each, clause(Skeleton, _, Each), References),
    Head = Skeleton,
    nth1(Number, References, Reference).
