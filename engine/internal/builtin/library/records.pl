% The recorded database. Its records are the clauses of '$record'/3, so a trace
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
    new_record(Key, Term, Reference, Record),
    asserta(Record).

recordz(Key, Term, Reference) :-
    new_record(Key, Term, Reference, Record),
    assertz(Record).

new_record(Key, Term, '$record'(N), '$record'(Skeleton, Term, N)) :-
    key_skeleton(Key, Skeleton),
    flag('$records', N, N + 1).

key_skeleton(Key, Skeleton) :-
    functor(Key, Name, Arity),
    functor(Skeleton, Name, Arity).

%! recorded(?Key, ?Term)
%! recorded(?Key, ?Term, ?Reference)
%  Term is recorded under Key.
%  ?- recordz(pet, cat), recorded(Key, X).
recorded(Key, Term) :-
    recorded(Key, Term, _).

recorded(Key, Term, '$record'(N)) :-
    clause('$record'(Key, Term, N), true).

%! erase(+Reference)
%  Removes a record.
%  ?- recordz(pet, cat, Reference), erase(Reference), \+ recorded(pet, _).
erase(Reference) :-
    must_be(ground, Reference),
    (   Reference = '$record'(N),
        retract('$record'(_, _, N))
    ->  true
    ;   existence_error(db_reference, Reference)
    ).
